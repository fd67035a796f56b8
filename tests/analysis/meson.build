unit_tests += [
  'analysis/compare',
  'analysis/deviation',
  'analysis/result',
]
