"""The page that links all the others."""

from collections import defaultdict
from pathlib import Path

from hydrovine.files import read_json
from hydrovine.jobs import logged
from hydrovine.render.index import render_index

with logged(snakemake):
    analyses = defaultdict(list)
    for path in snakemake.input.summaries:
        analyses[Path(path).parents[1].name].append(read_json(path))
    render_index(snakemake.output.page, analyses, bool(snakemake.input.published))
