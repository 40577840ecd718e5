"""The names of the families, known without importing any of them."""

from pathlib import Path
from pkgutil import iter_modules

FAMILY_NAMES = tuple(
    sorted(module.name for module in iter_modules([str(Path(__file__).with_name("families"))]))
)


def is_known_family(name: str) -> bool:
    """Whether `name` is in the catalogue or is a continuous distribution of `scipy.stats`."""
    if name in FAMILY_NAMES:
        return True
    from scipy import stats

    return isinstance(getattr(stats, name, None), stats.rv_continuous)
