unit_tests += [
  'methods/splines',
]
subdir('quintic')
