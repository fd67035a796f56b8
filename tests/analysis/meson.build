unit_tests += [
  'analysis/result',
]
