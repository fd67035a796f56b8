unit_tests += [
  'methods/kuroda/classic',
  'methods/kuroda/equations',
  'methods/kuroda/involute',
  'methods/kuroda/segment',
  'methods/kuroda/shared',
  'methods/kuroda/solver',
]
