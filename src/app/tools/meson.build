app_sources += files(
  'blend.c',
  'fair-many.c',
  'fairing.c',
  'guides.c',
  'moves.c',
  'page.c',
  'scale.c',
  'tool.c',
  'tracing.c',
  'trim.c',
)
