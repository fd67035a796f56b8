unit_tests += [
  'methods/monotone/blend',
  'methods/monotone/curves',
  'methods/monotone/forced',
  'methods/monotone/handles',
  'methods/monotone/spans',
]
