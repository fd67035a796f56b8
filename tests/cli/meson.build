unit_tests += [
  'cli/cli',
  'cli/manual',
]
