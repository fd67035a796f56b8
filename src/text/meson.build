core_sources += files(
  'error.c',
  'json-read.c',
  'json-write.c',
)
