app_sources += files(
  'blend.c',
  'fairing.c',
  'guides.c',
  'moves.c',
  'scale.c',
  'tool.c',
  'trim.c',
)
