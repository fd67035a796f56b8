core_sources += files(
  'elastic.c',
  'energy.c',
  'sizes.c',
  'tangents.c',
)
