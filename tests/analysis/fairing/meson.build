unit_tests += [
  'analysis/fairing/commands',
  'analysis/fairing/fair',
  'analysis/fairing/relations',
  'analysis/fairing/simplify',
]
