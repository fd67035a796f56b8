core_sources += files(
  'curve-json.c',
  'curve-transform.c',
  'curve.c',
  'table.c',
)
