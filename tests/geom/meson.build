unit_tests += [
  'geom/path',
]
subdir('offset')
