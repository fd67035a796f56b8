app_sources += files(
  'draft.c',
  'offer.c',
  'recovery.c',
  'saving.c',
)
