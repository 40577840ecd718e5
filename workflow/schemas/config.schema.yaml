$schema: https://json-schema.org/draft/2020-12/schema
title: config/config.yaml
description: >-
  The top level also takes any section of analysis.schema.yaml, which then applies to every analysis.
type: object
additionalProperties: false
properties:
  stations:
    type: string
    default: config/stations.tsv
    description: The station sheet.
  seed:
    type: integer
    minimum: 0
    default: 1
    description: Every random draw derives from this and the station's id.
  analyses:
    type: object
    default: {}
    description: >-
      Named variations, each with a `preset` and the settings that differ. An entry named after a
      preset changes that preset.
    additionalProperties:
      type: object
      properties:
        preset: {type: string}
  failed_stations:
    enum: [error, skip]
    default: error
    description: Whether a station with bad input makes the run end with an error, once the rest is done.
  published:
    type: object
    additionalProperties: false
    properties:
      compare:
        enum: [auto, true, false]
        default: auto
        description: Whether to check the five studies' printed numbers. `auto` does if the sheet has a stand-in.
      samples:
        type: integer
        minimum: 10
        default: 200
        description: Samples on which the printed order is given the chance to win.
