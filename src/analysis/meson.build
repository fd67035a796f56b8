core_sources += files(
  'anchor.c',
  'compare.c',
  'deviation.c',
  'forced.c',
  'joints.c',
  'result.c',
  'samples.c',
  'verdict.c',
)
