unit_tests += [
  'methods/splines',
]
subdir('monotone')
