"""Adapters that make other libraries speak the protocol: `python -m refdec.oracle.adapters.libigl`.

An adapter reshapes input and output, and does no mathematics. It answers `unsupported` for what its
library does not offer. Each imports its library only when it is run.
"""
