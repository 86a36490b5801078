"""Time windows: as people type them, and in the layouts of the benchmark files."""
