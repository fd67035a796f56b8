app_sources += files(
  'demands.c',
  'items.c',
  'points.c',
  'shapes.c',
  'transform.c',
  'unit.c',
  'view.c',
)
