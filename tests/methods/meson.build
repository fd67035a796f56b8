unit_tests += [
  'methods/splines',
]
subdir('monotone')
subdir('outline')
subdir('forms')
