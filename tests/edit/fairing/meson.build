unit_tests += [
  'edit/fairing/commands',
  'edit/fairing/fair',
  'edit/fairing/relations',
  'edit/fairing/simplify',
]
