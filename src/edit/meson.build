core_sources += files(
  'bend.c',
  'blend.c',
  'cut.c',
  'items.c',
  'links.c',
  'repair.c',
  'round.c',
)

subdir('fairing')
