core_sources += files(
  'error.c',
  'fields.c',
  'json-read.c',
  'json-write.c',
  'keys.c',
  'own-keys.c',
)
