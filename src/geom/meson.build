core_sources += files(
  'bezier-signs.c',
  'bezier.c',
  'blend.c',
  'certificate.c',
  'extrema.c',
  'image.c',
  'involute.c',
  'measure.c',
  'path.c',
  'proof.c',
  'segment.c',
  'spiral.c',
)

subdir('fit')
subdir('offset')
