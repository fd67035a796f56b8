core_sources += files(
  'material.c',
  'overlay.c',
  'sweep.c',
)
