"""Actions, solvers and Maxwell's equations (§12)."""
