unit_tests += [
  'render/render',
]
