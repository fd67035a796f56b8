app_sources += files(
  'backing-store.c',
  'field.c',
  'job.c',
  'lazy-list.c',
  'preferences.c',
  'primary-key.c',
  'toast.c',
  'tolerance.c',
  'widgets.c',
)
