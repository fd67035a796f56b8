app_sources += files(
  'compare.c',
  'lines.c',
  'overlay.c',
  'rivals.c',
  'table.c',
)
