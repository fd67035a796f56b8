app_sources += files(
  'bar.c',
  'view.c',
)
