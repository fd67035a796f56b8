unit_tests += [
  'numeric/numeric',
]
