type: object
additionalProperties: false
properties:
  dpi:
    type: integer
    minimum: 50
    maximum: 1200
    default: 300
    description: The resolution of the PNG figures.
  figure_width:
    type: number
    minimum: 84
    maximum: 300
    default: 174
    description: >-
      The widest that a figure may be, in mm. Panels are rearranged and text keeps its size, so 84
      gives figures for one column of a journal.
  headline_period:
    type: number
    exclusiveMinimum: 0
    default: 100
    description: >-
      The return period, in years, of the design values in a report's opening and in the regional
      table and maps. The nearest of `risk.return_periods` is taken.
