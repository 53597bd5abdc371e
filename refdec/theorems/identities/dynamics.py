"""Identities of pull-backs and remeshing (§§13 and 14)."""

from refdec.theorems.identity import Identity

IDENTITIES: tuple[Identity, ...] = ()
