unit_tests += [
  'kinds/commands',
  'kinds/figures',
  'kinds/offsets',
  'kinds/strokes',
]
