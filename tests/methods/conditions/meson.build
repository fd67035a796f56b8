unit_tests += [
  'methods/conditions/lengths',
  'methods/conditions/types',
]
