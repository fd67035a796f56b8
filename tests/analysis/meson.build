unit_tests += [
  'analysis/compare',
  'analysis/deviation',
  'analysis/findings',
  'analysis/prices',
  'analysis/result',
  'analysis/rounding',
]
