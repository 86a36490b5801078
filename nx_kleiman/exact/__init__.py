"""Solvers that can prove "none": witnesses, a dynamic programme, SAT and splitting at cuts."""
