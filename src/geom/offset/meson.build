core_sources += files(
  'clearance.c',
  'offset.c',
  'parallel.c',
  'raw.c',
  'trim.c',
)
