"""Tables, figures and pages, made from result files. Nothing here fits or tests anything."""
