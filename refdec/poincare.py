"""The discrete Poincaré lemma as §11 builds it, and the cohomology that measures where it fails.

Each construction gives a cone operator p: call it on a chain or a simplex, and take `p.cocone` for H.
The meshes of the examples are in the gallery: `shell_ball`, `hexagon`, `tiled_cubes` and `bridged_fan`.
"""

from refdec.calculus.cohomology import cohomology_ring
from refdec.calculus.harmonic import IllPosedError
from refdec.gallery.hole import hole_example
from refdec.geometry.star_shaped import augment, logical_cone
from refdec.geometry.trivial_cone import NotStarShapedError, is_trivially_star_shaped, trivial_cone
from refdec.topology.cone import join
from refdec.topology.isomorphism import find_isomorphism
from refdec.topology.one_ring import generalized_cone
from refdec.topology.potential import NotExactError

__all__ = [
    "IllPosedError",
    "NotExactError",
    "NotStarShapedError",
    "augment",
    "cohomology_ring",
    "find_isomorphism",
    "generalized_cone",
    "hole_example",
    "is_trivially_star_shaped",
    "join",
    "logical_cone",
    "trivial_cone",
]
