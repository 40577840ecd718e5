"""Test the selected models by parametric bootstrap, and keep the refits for the bands."""

from hydrovine.files import write_json, write_table
from hydrovine.jobs import Job, station_job
from hydrovine.results import StoredEvents
from hydrovine.selection.stored import read_contests, read_model, read_pair_models
from hydrovine.validation.goodness import Validation, pit_of_every_order, validate


@station_job(snakemake)
def main(job: Job) -> list[str]:
    events, settings = StoredEvents(job.input.events, job.input.description), job.params.settings
    model = read_model(job.input.model)
    pairs = read_pair_models(job.input.submodels, model)
    contests = read_contests(job.input.candidates)
    validation = Validation(
        events.table,
        job.params.copulas,
        settings["resamples"],
        model.seed,
        job.params.selection["by"],
    )
    table, of_pairs = validate(
        model,
        pairs,
        contests,
        validation,
        events.description.fixed_rate,
        settings["every_pair_family"],
    )
    write_table(table, job.output.table)
    write_table(of_pairs, job.output.pairs)
    write_table(pit_of_every_order(contests[0], model, validation), job.output.orders)
    write_json(validation.refits, job.output.refits)
    return validation.warnings
