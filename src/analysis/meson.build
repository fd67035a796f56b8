core_sources += files(
  'anchor.c',
  'compare.c',
  'crossings.c',
  'derived.c',
  'deviation.c',
  'faults.c',
  'forced.c',
  'joints.c',
  'prices.c',
  'result.c',
  'samples.c',
  'verdict.c',
)
