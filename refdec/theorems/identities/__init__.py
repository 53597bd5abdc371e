"""The identities that `verify` checks on one mesh, a module for each part of the paper."""
