app_sources += files(
  'choosers.c',
  'clipboard.c',
  'draft.c',
  'import.c',
  'load.c',
  'recovery.c',
  'saving.c',
  'session.c',
)
