unit_tests += [
  'methods/forms/direct',
  'methods/forms/forms',
]
