core_sources += files(
  'curve.c',
  'document.c',
  'edit.c',
  'history.c',
  'keys.c',
  'quantity.c',
  'units.c',
)
