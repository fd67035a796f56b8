app_sources += files(
  'blend.c',
  'curves.c',
  'gallery.c',
  'guides.c',
  'photo.c',
  'picture.c',
  'primer.c',
  'round.c',
  'selection.c',
  'tracing.c',
  'unit.c',
)
