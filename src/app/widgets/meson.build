app_sources += files(
  'easel.c',
  'field.c',
  'primary-key.c',
  'toast.c',
  'widgets.c',
)
