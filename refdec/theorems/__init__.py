"""The catalogue of identities, and the prover."""
