core_sources += files(
  'freehand.c',
  'redraw.c',
)
