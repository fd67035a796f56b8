core_sources += files(
  'backdrop.c',
  'conditions.c',
  'curve.c',
  'document.c',
  'edit.c',
  'history.c',
  'keys.c',
  'links.c',
  'quantity.c',
  'spot.c',
  'sum.c',
  'units.c',
)
