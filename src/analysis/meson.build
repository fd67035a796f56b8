core_sources += files(
  'result.c',
  'verdict.c',
)

subdir('fairing')
subdir('relations')
