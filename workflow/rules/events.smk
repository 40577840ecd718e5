rule extract_events:
    """Cut the record into events, or take them from a ready table."""
    input:
        file=station_file,
        record=result("record.npz"),
        after=after("read_record"),
    output:
        events=result("events.csv"),
        description=result("events.json"),
        extras=directory(result("event_tables")),
        status=status("extract_events"),
    log:
        log_of("extract_events"),
    benchmark:
        benchmark_of("extract_events")
    wildcard_constraints:
        analysis=one_of(name for name in STUDY.analyses if name not in DROUGHTS),
    group:
        "station"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        settings=event_settings,
        source=station_source,
        code=source_hash("extract_events"),
    script:
        "../scripts/extract_events.py"


use rule extract_events as extract_droughts with:
    output:
        events=result("events.csv"),
        description=result("events.json"),
        extras=directory(result("event_tables")),
        status=status("extract_events"),
        spi=result("spi.csv"),
    wildcard_constraints:
        analysis=one_of(DROUGHTS),
