type: object
additionalProperties: false
properties:
  dpi:
    type: integer
    minimum: 50
    maximum: 1200
    default: 300
    description: The resolution of the PNG figures.
