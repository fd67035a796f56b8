core_sources += files(
  'bend.c',
  'blend.c',
  'cut.c',
  'repair.c',
  'round.c',
  'transform.c',
)

subdir('fairing')
