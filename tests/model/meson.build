unit_tests += [
  'model/edit',
  'model/history',
  'model/quantity',
]
