core_sources += files(
  'advice.c',
  'dense.c',
  'refusal.c',
  'share.c',
)
