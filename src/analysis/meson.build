core_sources += files(
  'deviation.c',
  'facets.c',
  'result.c',
  'verdict.c',
)

subdir('fairing')
subdir('relations')
