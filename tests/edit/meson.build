unit_tests += [
  'edit/blend',
  'edit/commands',
  'edit/cut',
  'edit/links',
  'edit/mirror',
  'edit/transform',
]

subdir('fairing')
