core_sources += files(
  'conditions.c',
  'curve.c',
  'document.c',
  'edit.c',
  'history.c',
  'keys.c',
  'quantity.c',
  'sum.c',
  'units.c',
)
