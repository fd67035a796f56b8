unit_tests += [
  'robust/file',
]
