core_sources += files(
  'freehand.c',
)
