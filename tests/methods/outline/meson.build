unit_tests += [
  'methods/outline/certificate',
  'methods/outline/looks',
  'methods/outline/outline',
]
