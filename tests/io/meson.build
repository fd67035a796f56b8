unit_tests += [
  'io/batten',
  'io/svg',
  'io/values',
]

subdir('read')
subdir('write')
