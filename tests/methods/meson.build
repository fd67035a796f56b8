unit_tests += [
  'methods/bare',
  'methods/corners',
  'methods/cubic',
  'methods/hostile',
  'methods/splines',
]
subdir('monotone')
subdir('outline')
subdir('forms')
subdir('elastic')
subdir('conditions')
subdir('kuroda')
subdir('quintic')
