"""What the tests and the benchmarks share: families of graphs, and a plain SAT program."""
