core_sources += files(
  'fair.c',
  'features.c',
  'few.c',
  'neighbourhood.c',
  'nodes.c',
  'outcome.c',
  'polyline.c',
  'refit.c',
  'sections.c',
  'simplify.c',
  'stretches.c',
  'thin.c',
)
