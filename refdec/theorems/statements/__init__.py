"""The theorems and counterexamples that `refdec prove` and proofs/ share."""
