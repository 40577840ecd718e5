$schema: https://json-schema.org/draft/2020-12/schema
title: The settings of one analysis
description: The `events` and `margins` sections have their own files.
type: object
additionalProperties: false
properties:
  model:
    type: object
    additionalProperties: false
    properties:
      variables:
        type: [array, "null"]
        items: {type: string}
        minItems: 2
        uniqueItems: true
        default: null
        description: >-
          The variables of the joint model, by column name. If unset, the preset's; or, for an event
          table that lacks those, all its numeric columns.
      pair_variables:
        type: array
        items: {type: string}
        uniqueItems: true
        default: []
        description: Further variables, which are modelled only in pairs.
      subsets:
        type: array
        items: {type: array, items: {type: string}, minItems: 3, uniqueItems: true}
        default: []
        description: Further sets of three or more variables, each ranked in its own right.
      possible_only:
        type: boolean
        default: true
        description: Simulate only physically possible events.
      min_events:
        type: integer
        minimum: 10
        default: 20
        description: A station with fewer events fails.
      describe:
        type: object
        default: {}
        description: >-
          For a column of an event table, any of `symbol`, `unit`, `label`, `lower`, `upper`,
          `resolution` and `count`.
        additionalProperties:
          type: object
          additionalProperties: false
          properties:
            symbol: {type: string, pattern: '^\w+$'}
            unit: {type: string}
            label: {type: string}
            lower: {type: [number, "null"]}
            upper: {type: [number, "null"]}
            resolution: {type: number, minimum: 0}
            count: {type: boolean}
  copulas:
    type: object
    additionalProperties: false
    properties:
      kinds:
        type: array
        items: {enum: [dvine, cvine, rvine, nested, symmetric]}
        minItems: 1
        uniqueItems: true
        default: [dvine, cvine, rvine, nested, symmetric]
        description: The kinds of model for three or more variables. `rvine` takes in every regular vine.
      families:
        type: array
        items: {format: copula}
        minItems: 1
        uniqueItems: true
        default: [independence, gaussian, student, clayton, gumbel, frank, joe]
        description: The families for the edges of a vine.
      pair_families:
        type: array
        items: {format: copula}
        minItems: 1
        uniqueItems: true
        default: [independence, gaussian, student, clayton, gumbel, frank, joe, amh, fgm, galambos, plackett, gumbel_barnett]
        description: The families for models of two variables.
      nested_families:
        type: array
        items: {enum: [clayton, gumbel, frank, joe, amh]}
        minItems: 1
        uniqueItems: true
        default: [clayton, gumbel, frank, joe, amh]
        description: The families for nested and symmetric copulas.
      rotations:
        type: boolean
        default: true
        description: Also try the families turned by 90, 180 and 270 degrees.
      edge_criterion:
        enum: [aic, bic, loglik]
        default: aic
        description: What chooses the family of a vine's edge.
      scale:
        enum: [ranks, margins]
        default: ranks
        description: Fit to ranks, or to probabilities under the fitted margins (IFM).
      ties:
        enum: [discrete, midranks]
        default: discrete
        description: The likelihood of counts and other heavily tied variables.
      drop_insignificant:
        type: boolean
        default: false
        description: Leave out vines whose first tree joins a pair with an insignificant tau.
      significance:
        type: number
        exclusiveMinimum: 0
        exclusiveMaximum: 1
        default: 0.05
        description: The level for `drop_insignificant`.
  selection:
    type: object
    additionalProperties: false
    properties:
      by:
        enum: [aic, bic, loglik, rmse, nse]
        default: aic
        description: What ranks the models.
  validation:
    type: object
    additionalProperties: false
    properties:
      resamples:
        type: integer
        minimum: 20
        default: 200
        description: Bootstrap resamples behind the p-values and the bands.
      every_pair_family:
        type: boolean
        default: false
        description: Test every family of every pair, not only the winners.
  simulation:
    type: object
    additionalProperties: false
    properties:
      replicates:
        type: integer
        minimum: 2
        default: 100
        description: Simulated records, each with as many events as the observed one.
  risk:
    type: object
    additionalProperties: false
    properties:
      return_periods:
        type: array
        items: {type: number, exclusiveMinimum: 0, maximum: 100000}
        minItems: 1
        uniqueItems: true
        default: [2, 5, 10, 25, 50, 100, 200, 500]
        description: The return periods of the design events, in years.
      events:
        type: array
        default: []
        description: Events to give return periods for, each with a value per variable and an optional `name`.
        items:
          type: object
          properties:
            name: {type: string}
          additionalProperties: {type: number}
      ensemble:
        type: integer
        minimum: 2
        maximum: 2000
        default: 50
        description: Events drawn along each critical layer.
      probability_levels:
        type: array
        items: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
        uniqueItems: true
        default: [0.7, 0.9]
        description: The joint probabilities at which each variable's range is given.
      given_values:
        type: object
        additionalProperties: {type: array, items: {type: number}, minItems: 1, uniqueItems: true}
        default: {}
        description: >-
          By variable, the values that conditional tables are given. If unset, its median and its
          75% and 90% quantiles.
