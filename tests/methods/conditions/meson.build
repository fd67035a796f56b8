unit_tests += [
  'methods/conditions/lengths',
  'methods/conditions/round',
  'methods/conditions/types',
]
