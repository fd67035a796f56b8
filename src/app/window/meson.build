app_sources += files(
  'actions.c',
  'files.c',
  'task.c',
  'view.c',
  'window.c',
)
