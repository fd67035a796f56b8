core_sources += files(
  'artwork.c',
  'blend.c',
  'boolean.c',
  'cut.c',
  'extend.c',
  'items.c',
  'join.c',
  'links.c',
  'mend.c',
  'plain.c',
  'repair.c',
  'trim.c',
)

subdir('fairing')
subdir('outline')

subdir('sketch')
subdir('trace')
