core_sources += files(
  'cutting.c',
  'export.c',
  'remarks.c',
  'selection.c',
  'writers.c',
)
