unit_tests += [
  'methods/outline/certificate',
  'methods/outline/highlights',
  'methods/outline/outline',
]
