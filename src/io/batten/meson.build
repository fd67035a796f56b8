core_sources += files(
  'clipboard.c',
  'read.c',
  'write.c',
)
