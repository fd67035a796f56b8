core_sources += files(
  'biarc.c',
  'cubic.c',
  'element.c',
  'extremes.c',
  'fair.c',
  'fewest.c',
  'fit.c',
  'guide.c',
  'light.c',
  'quintic.c',
  'stretch.c',
  'sweep.c',
)
