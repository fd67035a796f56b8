core_sources += files(
  'curve-json.c',
  'curve-options.c',
  'curve-transform.c',
  'curve.c',
  'figure-json.c',
  'figure.c',
  'limits.c',
  'offset.c',
  'stroke.c',
  'table.c',
)
