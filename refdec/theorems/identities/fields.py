"""Identities of vector fields and the remaining products (§§7–10)."""

from refdec.theorems.identity import Identity

IDENTITIES: tuple[Identity, ...] = ()
