rule measure_dependence:
    """Correlate the variables with each other, and test each against time."""
    input:
        events=result("events.csv"),
        description=result("events.json"),
        extras=result("event_tables"),
        after=after("extract_events"),
    output:
        dependence=result("dependence.csv"),
        assumptions=result("assumptions.csv"),
        seasons=result("seasons.csv"),
        status=status("measure_dependence"),
    log:
        log_of("measure_dependence"),
    benchmark:
        benchmark_of("measure_dependence")
    group:
        "station"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        code=source_hash("measure_dependence"),
    script:
        "../scripts/measure_dependence.py"


rule fit_copulas:
    """Fit and score every order and family."""
    input:
        events=result("events.csv"),
        description=result("events.json"),
        margins=result("margins.json"),
        dependence=result("dependence.csv"),
        after=after("fit_margins", "measure_dependence"),
    output:
        candidates=result("candidates.json"),
        agreement=result("agreement.csv.gz"),
        status=status("fit_copulas"),
    log:
        log_of("fit_copulas"),
    benchmark:
        benchmark_of("fit_copulas")
    group:
        "station"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=stage_settings("copulas"),
        code=source_hash("fit_copulas"),
    script:
        "../scripts/fit_copulas.py"


rule select_model:
    """Rank the models and store the winners."""
    input:
        events=result("events.csv"),
        description=result("events.json"),
        margins=result("margins.json"),
        candidates=result("candidates.json"),
        after=after("fit_copulas"),
    output:
        model=result("model.json"),
        models=result("models.csv"),
        pair_models=result("pair_models.csv"),
        subset_models=result("subset_models.csv"),
        edges=result("edges.csv"),
        set_aside=result("set_aside.csv"),
        submodels=directory(result("submodels")),
        status=status("select_model"),
    log:
        log_of("select_model"),
    benchmark:
        benchmark_of("select_model")
    group:
        "station"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        settings=selection_settings,
        copulas=stage_settings("copulas"),
        about=about_station,
        code=source_hash("select_model"),
    script:
        "../scripts/select_model.py"
