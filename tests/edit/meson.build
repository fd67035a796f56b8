unit_tests += [
  'edit/artwork',
  'edit/blend',
  'edit/commands',
  'edit/cut',
  'edit/links',
  'edit/mirror',
  'edit/plain',
  'edit/sketch',
  'edit/symmetry',
  'edit/trace',
  'edit/transform',
  'edit/trim',
]

subdir('fairing')
