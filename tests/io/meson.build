unit_tests += [
  'io/batten',
  'io/font',
  'io/svg',
  'io/values',
]

subdir('read')
subdir('write')
