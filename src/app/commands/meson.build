app_sources += files(
  'items.c',
  'points.c',
  'transform.c',
  'unit.c',
  'view.c',
)
