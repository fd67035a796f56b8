app_sources += files(
  'artwork.c',
  'demands.c',
  'items.c',
  'points.c',
  'shapes.c',
  'strokes.c',
  'transform.c',
  'unit.c',
  'view.c',
)
