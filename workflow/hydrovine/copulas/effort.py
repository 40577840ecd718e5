"""How hard to work for a probability that has no closed form."""

from dataclasses import dataclass

_ROUGH = 20
_FINER = (24, 36, 54, 80, 120, 180, 270, 400)


@dataclass(frozen=True)
class Effort:
    """When an integral is good enough, and how large a sample replaces it beyond four variables.

    Attributes
    ----------
    ladder
        Nodes per axis. Each point climbs until two successive estimates agree to the tolerances,
        which leaves an error well below them. A single count is smooth in the point and in the
        parameters, so that its error cancels in a difference.
    unchecked_nodes
        For a rule that never climbs, if the first rung alone would be too few.
    """

    ladder: tuple[int, ...]
    relative: float = 2e-4
    absolute: float = 1e-13
    draws: int = 2**18
    unchecked_nodes: int = 0

    @property
    def is_rough(self) -> bool:
        """Whether it serves only to compare like models, each at a few points."""
        return len(self.ladder) == 1 and self.ladder[0] <= _ROUGH


EXACT = Effort((16, *_FINER))
# For the members of an ensemble, which are put on their layer to within this tolerance too.
PLACING = Effort((12, 17, *_FINER), relative=1e-3, unchecked_nodes=EXACT.ladder[0])
# For points that only guide an interpolation.
GUIDING = Effort((12, 17, *_FINER), relative=4e-3)
# For comparison with the empirical copula of a record or a resample, whose own error is near 0.01.
SCORING = Effort((6, 9, 13, 18, *_FINER), absolute=2e-4, draws=2**14)
RESAMPLING = Effort((5, 8, 12, 18, *_FINER), absolute=3e-3, draws=2**12)
