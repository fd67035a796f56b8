unit_tests += [
  'methods/fair/bound',
  'methods/fair/demands',
  'methods/fair/logarithm',
  'methods/fair/shapes',
]
