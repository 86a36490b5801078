"""Solvers for weights: which tour is the lightest?"""
