unit_tests += [
  'methods/splines',
]
subdir('outline')
subdir('forms')
