core_sources += files(
  'biarc.c',
  'cubic.c',
  'element.c',
  'fair.c',
  'fewest.c',
  'fit.c',
  'guide.c',
  'quintic.c',
  'stretch.c',
)
