app_sources += files(
  'demands.c',
  'items.c',
  'points.c',
  'transform.c',
  'unit.c',
  'view.c',
)
