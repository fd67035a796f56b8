unit_tests += [
  'analysis/deviation',
  'analysis/result',
]

subdir('fairing')
subdir('relations')
