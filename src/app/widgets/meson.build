app_sources += files(
  'backing-store.c',
  'field.c',
  'job.c',
  'preferences.c',
  'primary-key.c',
  'toast.c',
  'tolerance.c',
  'widgets.c',
)
