unit_tests += [
  'methods/fair/bound',
  'methods/fair/demands',
  'methods/fair/shapes',
]
