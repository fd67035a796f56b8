unit_tests += [
  'methods/splines',
]
subdir('elastic')
subdir('conditions')
