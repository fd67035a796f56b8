app_sources += files(
  'easel.c',
  'field.c',
  'widgets.c',
)
