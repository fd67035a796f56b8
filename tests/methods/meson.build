unit_tests += [
  'methods/splines',
]
