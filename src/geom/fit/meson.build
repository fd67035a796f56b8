core_sources += files(
  'cubic.c',
  'fewest.c',
  'fit.c',
  'stretch.c',
)
