app_sources += files(
  'actions.c',
  'examples.c',
  'gallery.c',
  'glyphs.c',
  'offer.c',
  'window.c',
)
