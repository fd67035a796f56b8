core_sources += files(
  'offset.c',
  'parallel.c',
  'raw.c',
  'trim.c',
  'walk.c',
)
