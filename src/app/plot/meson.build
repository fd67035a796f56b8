app_sources += files(
  'bar.c',
  'help.c',
  'view.c',
)
