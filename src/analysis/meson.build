core_sources += files(
  'compare.c',
  'deviation.c',
  'follow.c',
  'joints.c',
  'reference.c',
  'result.c',
  'samples.c',
  'verdict.c',
)
