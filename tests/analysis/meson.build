unit_tests += [
  'analysis/result',
]

subdir('fairing')
subdir('relations')
