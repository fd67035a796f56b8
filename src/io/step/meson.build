core_sources += files(
  'bspline.c',
  'step.c',
)
