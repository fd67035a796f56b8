unit_tests += [
  'io/batten',
  'io/svg',
]

subdir('write')
