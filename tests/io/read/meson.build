unit_tests += [
  'io/read/airfoil',
  'io/read/conic',
  'io/read/dxf',
  'io/read/lift',
  'io/read/limits',
  'io/read/lines',
  'io/read/plate',
  'io/read/svg-again',
  'io/read/svg',
  'io/read/table',
]
