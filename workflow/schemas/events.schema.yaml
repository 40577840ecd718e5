# How a record is cut into events, for each hazard. See docs/events.md.
storms:
  type: object
  additionalProperties: false
  description: How storms are cut from a rain record. See docs/events.md.
  properties:
    step:
      type: string
      pattern: '^[1-9][0-9]{0,3} ?(min|h|d)$'
      default: 1h
      description: The step to which rain is summed, such as 15min, 1h or 1d.
    dry_gap:
      type: number
      exclusiveMinimum: 0
      maximum: 8760
      default: 7
      description: This many dry hours in a row end a storm.
    wet_threshold:
      type: number
      minimum: 0
      default: 0
      description: A step is wet if it has more rain than this, in mm; other steps count as rainless.
    min_depth:
      type: number
      minimum: 0
      default: 5
      description: The least depth of a storm that is kept, in mm.
    min_wet:
      type: number
      minimum: 0
      default: 0
      description: The least wet time of a storm that is kept, in hours.
    min_intensity:
      type: number
      minimum: 0
      default: 0
      description: The least mean intensity of a storm that is kept, in mm/h.

floods:
  type: object
  additionalProperties: false
  description: How floods are cut from a discharge record. See docs/events.md.
  properties:
    method:
      type: string
      enum: [threshold, annual_maxima]
      default: threshold
      description: Take independent peaks over a threshold, or the largest of each water year.
    events_per_year:
      type: number
      exclusiveMinimum: 0
      maximum: 100
      default: 3
      description: The threshold is set so that this many independent peaks a year reach it.
    threshold:
      type: [number, "null"]
      exclusiveMinimum: 0
      default: null
      description: A threshold in m3/s, in place of the one that `events_per_year` gives.
    water_year_start:
      type: integer
      minimum: 1
      maximum: 12
      default: 10
      description: The month in which a water year begins.
    min_coverage:
      type: number
      exclusiveMinimum: 0
      maximum: 1
      default: 0.8
      description: The share of a water year that must be valid for it to give an annual maximum.
    min_separation:
      type: number
      minimum: 0
      maximum: 8760
      default: 120
      description: The least time between independent peaks, in hours.
    trough_ratio:
      type: number
      exclusiveMinimum: 0
      exclusiveMaximum: 1
      default: 0.5
      description: Between independent peaks, flow falls to this share of the lower one's height above low flow.
    max_gap:
      type: number
      minimum: 0
      maximum: 240
      default: 6
      description: A flood is measured across a gap of up to this many hours, by a straight line; 0 drops it.
    volume:
      type: string
      enum: [direct, total]
      default: direct
      description: Measure the volume above baseflow, or all of it.
    single_peaked:
      type: boolean
      default: false
      description: Keep only floods with one peak.
    second_peak:
      type: number
      minimum: 0
      maximum: 1
      default: 0.1
      description: For `single_peaked`, a further rise counts as a peak above this share of the flood's rise.

droughts:
  type: object
  additionalProperties: false
  description: How the SPI is computed and cut into droughts. See docs/events.md.
  properties:
    scale:
      type: integer
      minimum: 1
      maximum: 72
      default: 3
      description: The number of months over which rain is summed.
    distribution:
      type: string
      enum: [gamma, pearson3]
      default: gamma
      description: The distribution fitted to each calendar month's positive totals.
    estimator:
      type: string
      enum: [auto, thom, mle, lmoments]
      default: auto
      description: How it is fitted; `auto` is Thom's approximation for gamma, and L-moments (the only choice) for Pearson III.
    reference_period:
      type: [array, "null"]
      items: {type: integer, minimum: 1, maximum: 9999}
      minItems: 2
      maxItems: 2
      default: null
      description: The first and last year to fit to, such as [1981, 2010]; null is the whole record.
    zeros:
      type: string
      enum: [centre, upper]
      default: centre
      description: Score a rainless total at the centre of the mass at zero, or at its top (but never above SPI 0).
    clip:
      type: [number, "null"]
      minimum: 1
      default: null
      description: Limit the SPI to plus or minus this value, such as 3.09; null leaves it whole.
    threshold:
      type: number
      minimum: -3
      maximum: 0
      default: 0
      description: A drought is a run of months with SPI below this value.
    panel_scales:
      type: array
      items: {type: integer, minimum: 1, maximum: 72}
      uniqueItems: true
      default: []
      description: Further scales at which the SPI is tabulated for plots.
