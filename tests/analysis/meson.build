unit_tests += [
  'analysis/compare',
  'analysis/deviation',
  'analysis/prices',
  'analysis/result',
  'analysis/rounding',
]
