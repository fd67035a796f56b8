core_sources += files(
  'classic.c',
  'clothoids.c',
  'conditions.c',
  'span.c',
)
