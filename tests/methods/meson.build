unit_tests += [
  'methods/corners',
  'methods/cubic',
  'methods/hardware',
  'methods/hostile',
  'methods/manual',
  'methods/spline-kernels',
  'methods/splines',
]
subdir('fair')
subdir('monotone')
subdir('outline')
subdir('forms')
subdir('elastic')
subdir('conditions')
subdir('kuroda')
subdir('quintic')
