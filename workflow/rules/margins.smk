rule fit_margins:
    """Fit every candidate distribution to each variable and choose one."""
    input:
        events=result("events.csv"),
        description=result("events.json"),
        after=after("extract_events"),
    output:
        table=result("margins.csv"),
        margins=result("margins.json"),
        weights=result("margin_weights.json"),
        curves=result("margin_curves.csv"),
        status=status("fit_margins"),
    log:
        log_of("fit_margins"),
    benchmark:
        benchmark_of("fit_margins")
    group:
        "station"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        settings=stage_settings("margins"),
        code=source_hash("fit_margins"),
    script:
        "../scripts/fit_margins.py"
