"""Ruin and recreate under simulated annealing, compiled with Numba."""
