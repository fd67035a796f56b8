core_sources += files(
  'export.c',
  'remarks.c',
  'selection.c',
  'writers.c',
)
