unit_tests += [
  'geom/kernels',
  'geom/path',
]
subdir('offset')
