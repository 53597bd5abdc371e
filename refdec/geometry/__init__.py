"""Meshes: the metric, circumcentres and dual cells."""
