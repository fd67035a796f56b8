app_sources += files(
  'clipboard.c',
  'import.c',
  'load.c',
  'progress.c',
  'unit-dialog.c',
)
