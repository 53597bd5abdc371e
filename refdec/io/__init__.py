"""Readers, writers and figures."""
