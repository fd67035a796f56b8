core_sources += files(
  'overlay.c',
  'region.c',
)
