unit_tests += [
  'cli/cli',
]
