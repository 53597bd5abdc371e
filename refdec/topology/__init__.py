"""Complexes, chains and cochains: all that needs no metric."""
