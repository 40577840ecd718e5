"""Describe a user's own table of events, claiming only what its rows bear out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain, count

import numpy as np
import pandas as pd

from hydrovine.errors import InputError
from hydrovine.events.definition import Definition, Identity
from hydrovine.events.description import EventSet
from hydrovine.events.hazards import hazard_named
from hydrovine.events.identities import find_identities
from hydrovine.events.rounding import infer_resolution, is_multiple
from hydrovine.records.record import DAYS_PER_YEAR
from hydrovine.types import Settings
from hydrovine.variables import Constraint, Variable, constraints_among

_TIMES = ["start", "end"]
_GRID_SLACK = 1e-4  # of a step: a third of an hour is printed to a few decimals


def describe_table(
    frame: pd.DataFrame,
    hazard: str,
    settings: Settings,
    years: float | None,
    variables: Sequence[str] | None = None,
    overrides: Mapping[str, Settings] | None = None,
    source: str = "event table",
) -> EventSet:
    """Take events as they are given. No row is filtered out.

    Parameters
    ----------
    frame
        Numeric columns, and perhaps ``start`` and ``end``, indexed by line of the file.
    years
        The length of the valid record that the events come from.
    variables
        The columns that will be used, or None for all. Of the others, only complete columns
        with the hazard's own names are kept.
    overrides
        By column, any fields of `Variable` but its name.
    source
        The file's name, for messages.

    Raises
    ------
    InputError
        If `years` or a used value is missing, or a row breaks an override.
    """
    overrides = overrides or {}
    numeric = [name for name in frame.columns if name not in _TIMES]
    used = numeric if variables is None else list(variables)
    years = _checked_years(years, source)
    _check_columns(frame, numeric, used, overrides, source)
    complete = frame[[name for name in numeric if np.isfinite(frame[name]).all()]].astype(float)
    presumed = hazard_named(hazard).presume(complete, settings)
    own = {variable.name: variable for variable in presumed.variables}
    values = complete[[name for name in complete if name in used or name in own]]

    described, warnings = [], list(frame.attrs.get("warnings", ()))
    for name, column in values.items():
        stated = overrides.get(name, {})
        variable, doubts = _borne_out(own[name], column) if name in own else (_guess(column), {})
        described.append(_overridden(variable, stated, column, source))
        warnings += [
            f"{source}, {doubt}"
            for key, doubt in doubts.items()
            if name in used and key not in stated
        ]
    constraints, doubts_of_limits = _obeyed(presumed, values, used, source)
    known = any(name in own for name in used)
    definition = Definition(
        presumed.noun if known else "event",
        _with_symbols(described, overrides),
        constraints,
        _identities(presumed, values[used]),
    )
    table = _with_times(frame, values)
    description = definition.describe(
        years,
        len(table) / years,
        fixed_rate=settings.get("method") == "annual_maxima" and len(table) == round(years),
        details={"ready_table": True},
    )
    warnings += [*doubts_of_limits, *_doubt_years(table["start"], years, source)]
    return EventSet(table, description, {}, tuple(warnings))


def _checked_years(years: float | None, source: str) -> float:
    if years is None or not 0 < float(years) < np.inf:
        raise InputError(
            f"{source}: return periods need the length of the record behind these events. Give "
            "it, as a positive number of years, under `years` in the sheet."
        )
    return float(years)


def _check_columns(
    frame: pd.DataFrame, numeric: list[str], used: list[str], overrides: Settings, source: str
) -> None:
    for setting, names in (("model.variables", used), ("model.describe", overrides)):
        for name in names:
            if name not in numeric:
                raise InputError(
                    f"{source}: `{setting}` names {name!r}, which is not a numeric column. Choose "
                    f"among {', '.join(numeric)}."
                )
    for name in used:
        if (blank := ~np.isfinite(frame[name])).any():
            raise InputError(
                f"{source}, line {blank.idxmax()}: {name} has no finite value ({blank.sum()} such "
                "row(s)). Fill it in, remove the row, or leave the column out of `model.variables`."
            )


def _off_grid(column: pd.Series, variable: Variable) -> pd.Series:
    return ~is_multiple(column - (variable.lower or 0), variable.resolution or 1, _GRID_SLACK)


def _outside(column: pd.Series, variable: Variable) -> dict[str, pd.Series]:
    lower, upper = variable.lower, variable.upper
    return {
        "lower": column < (-np.inf if lower is None else lower),
        "upper": column > (np.inf if upper is None else upper),
    }


def _borne_out(variable: Variable, column: pd.Series) -> tuple[Variable, dict[str, str]]:
    """One of the hazard's own variables, less what the rows contradict, and why by field."""
    doubts, natural = {}, None if (column < 0).any() else 0.0
    if variable.count and (off := _off_grid(column, variable)).any():
        doubts["count"] = (
            f"line {off.idxmax()}: {variable.name} is not a whole number of steps of "
            f"{variable.resolution:g} {variable.unit}, so it is taken as continuous."
        )
        resolution = infer_resolution(column.to_numpy())
        variable = replace(variable, count=False, resolution=resolution, lower=0.0)
    for side, beyond in _outside(column, variable).items():
        if beyond.any():
            doubts[side] = (
                f"line {beyond.idxmax()}: {variable.name} is beyond the {side} bound of "
                f"{getattr(variable, side):g} that the `events` settings imply. All rows are kept, "
                "and that bound is not used."
            )
            if side == "upper":
                variable = replace(variable, upper=None)
            else:
                lower = natural
                if variable.count and column.min() > 0:
                    lower = variable.resolution
                variable = replace(
                    variable, lower=lower, count=variable.count and lower is not None
                )
    return variable, doubts


def _guess(column: pd.Series) -> Variable:
    """A variable of the user's own. Its symbol is chosen later."""
    name, values = str(column.name), column.to_numpy()
    lower = None if (values < 0).any() else 0.0
    tied = 0 < column.nunique() <= len(column) / 2
    if lower is not None and tied and is_multiple(values, 1).all():
        step = float(max(np.gcd.reduce(np.round(values).astype(np.int64)), 1))
        return Variable(name, "", "", name, step if values.min() > 0 else 0.0, None, step, True)
    return Variable(name, "", "", name, lower, None, infer_resolution(values))


def _overridden(variable: Variable, stated: Settings, column: pd.Series, source: str) -> Variable:
    if stated.get("count") and not variable.count:
        variable = replace(variable, resolution=1.0, lower=min(0.0, float(column.min())))
    variable = replace(variable, **stated)
    if variable.count:
        variable = replace(variable, resolution=variable.resolution or 1.0)
        if variable.lower is None or ("count" not in stated and _off_grid(column, variable).any()):
            if stated.get("count"):
                raise InputError(
                    f"{source}: the count {variable.name} needs a least value. Give `lower` under "
                    "`model.describe`."
                )
            variable = replace(variable, count=False)
    faults = {
        f"beyond its {side} bound": beyond for side, beyond in _outside(column, variable).items()
    }
    if variable.count:
        faults["not a whole number of steps above its lower bound"] = _off_grid(column, variable)
    for fault, rows in faults.items():
        if rows.any():
            raise InputError(
                f"{source}, line {rows.idxmax()}: {variable.name} is {column[rows].iloc[0]:g}, "
                f"which is {fault}. Correct the value, or its entry under `model.describe`."
            )
    return variable


def _with_symbols(variables: list[Variable], overrides: Settings) -> tuple[Variable, ...]:
    """Stated symbols come first, then the hazard's own, then the shortest free start of a name."""
    symbols: dict[str, str] = {}
    stated = [v for v in variables if "symbol" in overrides.get(v.name, {})]
    for variable in stated:
        if variable.symbol in symbols.values() or "-" in variable.symbol or not variable.symbol:
            raise InputError(
                f"`model.describe` gives {variable.name} the symbol {variable.symbol!r}. Choose "
                "one that no other variable has, without a hyphen."
            )
        symbols[variable.name] = variable.symbol
    for variable in sorted((v for v in variables if v not in stated), key=lambda v: not v.symbol):
        letters = "".join(filter(str.isalnum, variable.name)).capitalize() or "X"
        choices = chain(
            [variable.symbol or letters[:1], letters[:1], letters[:2], letters[:3]],
            (f"{letters[0]}{number}" for number in count(2)),
        )
        symbols[variable.name] = next(s for s in choices if s not in symbols.values())
    return tuple(replace(variable, symbol=symbols[variable.name]) for variable in variables)


def _obeyed(
    presumed: Definition, values: pd.DataFrame, used: list[str], source: str
) -> tuple[tuple[Constraint, ...], list[str]]:
    obeyed, broken = [], []
    for constraint in constraints_among(presumed.constraints, values.columns):
        holds = constraint.holds(values)
        if holds.all():
            obeyed.append(constraint)
        elif constraint.names <= set(used):
            broken.append(
                f'"{constraint.text}" ({(~holds).sum()} row(s), first on line '
                f"{values.index[holds.argmin()]})"
            )
    warning = (
        f"{source}: some rows break limits that a {presumed.noun} should obey: {'; '.join(broken)}. "
        "All rows are kept, and these limits are not imposed. Check the columns' units."
    )
    return tuple(obeyed), [warning] if broken else []


def _identities(presumed: Definition, values: pd.DataFrame) -> tuple[Identity, ...]:
    """The hazard's own, which hold by definition however coarsely printed, then those found."""
    own = [(names, why) for names, why in presumed.identities if set(names) <= set(values)]
    found = find_identities(values)
    return (*own, *(new for new in found if all(set(new[0]) != set(names) for names, _ in own)))


def _with_times(frame: pd.DataFrame, values: pd.DataFrame) -> pd.DataFrame:
    blank = pd.Series(pd.NaT, index=frame.index, dtype="datetime64[s]")
    times = pd.DataFrame({name: frame.get(name, blank) for name in _TIMES})
    table = pd.concat([times, values], axis=1)
    if table["start"].notna().all():
        table = table.sort_values("start", kind="stable")
    table.attrs = {}
    return table.reset_index(drop=True)


def _doubt_years(starts: pd.Series, years: float, source: str) -> list[str]:
    if len(starts) < 10 or starts.isna().any():
        return []
    span = (starts.max() - starts.min()).days / DAYS_PER_YEAR
    if span / 1.5 <= years <= 1.5 * span + 1:
        return []
    return [
        f"{source}: the events span {span:.1f} years, but `years` in the sheet is {years:g}. Every "
        "return period is in proportion to it, so check it."
    ]
