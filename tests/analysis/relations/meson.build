unit_tests += [
  'analysis/relations/blend',
  'analysis/relations/commands',
  'analysis/relations/cut',
  'analysis/relations/links',
  'analysis/relations/mirror',
  'analysis/relations/transform',
]
