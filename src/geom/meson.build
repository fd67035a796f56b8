core_sources += files(
  'affine.c',
  'bezier-signs.c',
  'bezier.c',
  'blend.c',
  'certificate.c',
  'extrema.c',
  'index.c',
  'involute.c',
  'measure.c',
  'path.c',
  'proof.c',
  'segment.c',
  'spiral.c',
)

subdir('fit')
subdir('offset')
