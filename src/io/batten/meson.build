core_sources += files(
  'formulas.c',
  'read.c',
  'write.c',
)
