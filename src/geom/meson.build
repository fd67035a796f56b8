core_sources += files(
  'affine.c',
  'bezier-signs.c',
  'bezier.c',
  'blend.c',
  'certificate.c',
  'congruence.c',
  'crossing.c',
  'ellipse.c',
  'extrema.c',
  'fillet.c',
  'index.c',
  'involute.c',
  'measure.c',
  'path.c',
  'proof.c',
  'rounding.c',
  'segment.c',
  'spiral.c',
  'splice.c',
  'widths.c',
)

subdir('fit')
subdir('offset')
subdir('region')
