"""Modules that pickles of release 0.1.0 name, so that those pickles still load.

This folder is on the package's search path: its `tsp` is imported as `nx_kleiman.tsp`.
"""
