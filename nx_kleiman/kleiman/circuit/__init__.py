"""The pseudo-Hamilton circuit H and its moves."""
