app_sources += files(
  'fairing.c',
  'moves.c',
  'tolerance.c',
)
