unit_tests += [
  'methods/splines',
]
subdir('kuroda')
