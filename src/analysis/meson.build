core_sources += files(
  'compare.c',
  'deviation.c',
  'facets.c',
  'result.c',
  'verdict.c',
)

subdir('fairing')
subdir('relations')
