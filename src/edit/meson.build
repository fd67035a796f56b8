core_sources += files(
  'blend.c',
  'cut.c',
  'extend.c',
  'items.c',
  'join.c',
  'links.c',
  'plain.c',
  'repair.c',
  'trim.c',
)

subdir('fairing')
subdir('outline')
