"""The cocone identity and the Hodge decomposition (§11)."""

from refdec.theorems.identity import Identity

IDENTITIES: tuple[Identity, ...] = ()
