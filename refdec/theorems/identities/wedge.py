"""Identities of the primal wedge products (§8)."""

from refdec.theorems.identity import Identity

IDENTITIES: tuple[Identity, ...] = ()
