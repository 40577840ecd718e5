rule render_index:
    input:
        for_stations(status("assess_risk")),
        for_stations(status("simulate_events")),
    output:
        touch("results/index.html"),
