"""Lin-Kernighan with kicks, and the moves of the paper's Section VI."""
