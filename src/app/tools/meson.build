app_sources += files(
  'blend.c',
  'fairing.c',
  'guides.c',
  'moves.c',
  'round.c',
  'scale.c',
  'tool.c',
)
