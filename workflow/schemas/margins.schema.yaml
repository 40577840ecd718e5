$schema: https://json-schema.org/draft/2020-12/schema
description: How each variable's distribution is fitted and chosen. See docs/margins.md.
type: object
additionalProperties: false
properties:
  families:
    type: array
    items: {type: string}
    minItems: 1
    default: [exponential, gamma, weibull, lognormal, generalized_gamma, generalized_normal]
    description: Candidate families, from the catalogue or any continuous distribution of scipy.stats.
  count_families:
    type: array
    items: {type: string}
    minItems: 1
    default: [geometric, negative_binomial, hurdle_negative_binomial, weibull, lognormal, generalized_gamma]
    description: Candidates for counts when the support is respected; a continuous family is discretised.
  by_variable:
    type: object
    additionalProperties: {type: array, items: {type: string}, minItems: 1}
    default: {}
    description: Candidate families for single variables, by column name, in place of the lists above.
  methods:
    type: array
    items: {type: string, enum: [mle, lmoments]}
    minItems: 1
    default: [mle]
    description: Estimators to try for each family, maximum likelihood or L-moments.
  select_by:
    type: string
    enum: [ks, ad, chi2, aic, bic, rmse, mae, nse]
    default: aic
    description: The statistic that chooses among the candidates.
  respect_support:
    type: boolean
    default: true
    description: Keep to each variable's bounds and treat counts as discrete; false fits plain continuous families and warns of their faults.
  tail:
    type: string
    enum: [gpd, none]
    default: gpd
    description: Describe the largest events by a generalized Pareto tail, or leave them to the family.
  tail_events_per_year:
    type: number
    exclusiveMinimum: 0
    default: 3
    description: How many events the tail describes, per year of record.
  tail_min_events:
    type: integer
    minimum: 10
    default: 50
    description: The fewest events that the tail describes in a short record, if tail_max_share allows.
  tail_max_share:
    type: number
    exclusiveMinimum: 0
    maximum: 0.9
    default: 0.5
    description: The largest share of the events that the tail describes.
