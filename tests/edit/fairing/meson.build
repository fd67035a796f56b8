unit_tests += [
  'edit/fairing/commands',
  'edit/fairing/fair',
  'edit/fairing/few',
  'edit/fairing/relations',
  'edit/fairing/simplify',
]
