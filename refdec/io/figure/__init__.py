"""Figures. Floats place the marks; every sign and every label is exact."""
