app_sources += files(
  'clipboard.c',
  'draft.c',
  'import.c',
  'load.c',
  'recovery.c',
  'saving.c',
  'session.c',
)
