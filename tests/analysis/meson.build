unit_tests += [
  'analysis/compare',
  'analysis/deviation',
  'analysis/result',
]

subdir('fairing')
subdir('relations')
