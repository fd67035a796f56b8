core_sources += files(
  'compiled.c',
  'decompile.c',
  'glif.c',
  'read.c',
  'ufo.c',
  'write.c',
)
