"""The page and the LaTeX document that tables and figures are set in."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

_FOLDER = Path(__file__).parent


def _coded(text: str) -> Markup:
    """Set what stands between backquotes as code."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _banded(text: str) -> Markup:
    """Set the band of `12 (10 to 14)` apart from its value."""
    return Markup(re.sub(r"\(.*\)$", r'<span class="band">\g<0></span>', str(escape(text))))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(coded=_coded, banded=_banded)
    return environment


def html_page(**content: Any) -> str:
    return _environment().get_template("page.html").render(content) + "\n"


def latex_document(names: Iterable[str]) -> str:
    """A document that sets these tables, which lie beside it."""
    inputs = "\n".join(rf"\input{{{name}.tex}}\clearpage" for name in names)
    frame = (_FOLDER / "all_tables.tex").read_text(encoding="utf-8")
    return frame.replace("TABLES", inputs or "There are no tables.")
