"""Solvers for existence: is there a Hamiltonian cycle or path?"""
