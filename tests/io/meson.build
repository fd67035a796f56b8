unit_tests += [
  'io/batten',
  'io/svg',
]

subdir('read')
subdir('write')
