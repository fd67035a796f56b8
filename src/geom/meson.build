core_sources += files(
  'bezier.c',
  'bezier-signs.c',
  'blend.c',
  'certificate.c',
  'image.c',
  'involute.c',
  'measure.c',
  'path.c',
  'proof.c',
  'segment.c',
  'spiral.c',
  'stations.c',
)

subdir('fit')

subdir('offset')
