core_sources += files(
  'cubic.c',
  'element.c',
  'fair.c',
  'fewest.c',
  'fit.c',
  'guide.c',
  'stretch.c',
)
