kernel_sources += files(
  'bare.c',
  'clothoid.c',
  'g3.c',
)
