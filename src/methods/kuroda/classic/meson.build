core_sources += files(
  'classic.c',
  'clothoids.c',
  'conditions.c',
  'equations.c',
  'pseudo-inverse.c',
  'span.c',
)
