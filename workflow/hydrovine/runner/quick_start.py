"""Imported first by a job, to shorten the imports that follow.

This import also marks a script as one that the fork server can run.
"""

import gc
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

from hydrovine.runner import timings

timings.restart()

# Imports make many objects and no garbage. `jobs.logged` turns the collector on again.
gc.disable()


def _load_on_first_use(parent: str, *children: str) -> None:
    for child in children:
        name = f"{parent}.{child}"
        if name not in sys.modules and (spec := find_spec(name)) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(sys.modules[parent], child, module)


# SciPy copies every name of NumPy, which would load a Fortran wrapper and a test framework.
_load_on_first_use("numpy", "f2py", "testing")
