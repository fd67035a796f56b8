core_sources += files(
  'equations.c',
  'joints.c',
  'lengths.c',
  'linear.c',
  'newton.c',
  'rigid.c',
  'rows.c',
  'span.c',
  'spline.c',
  'system.c',
)

subdir('bare')
