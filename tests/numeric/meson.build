unit_tests += [
  'numeric/kernels',
  'numeric/numeric',
  'numeric/programme',
]
