"""Identities of the variational problems (§12)."""

from refdec.theorems.identity import Identity

IDENTITIES: tuple[Identity, ...] = ()
