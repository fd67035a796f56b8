unit_tests += [
  'geom/path',
]
