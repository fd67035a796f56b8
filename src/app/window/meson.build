app_sources += files(
  'actions.c',
  'examples.c',
  'gallery.c',
  'offer.c',
  'window.c',
)
