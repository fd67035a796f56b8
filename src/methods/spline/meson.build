core_sources += files(
  'equations.c',
  'newton.c',
  'span.c',
  'spline.c',
)
