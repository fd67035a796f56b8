core_sources += files(
  'conditions.c',
  'involute.c',
  'sides.c',
  'span.c',
)
