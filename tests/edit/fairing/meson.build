unit_tests += [
  'edit/fairing/commands',
  'edit/fairing/fair',
  'edit/fairing/few',
  'edit/fairing/outline',
  'edit/fairing/relations',
  'edit/fairing/simplify',
]
