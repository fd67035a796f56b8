core_sources += files(
  'advice.c',
  'area.c',
  'dense.c',
  'refusal.c',
  'share.c',
)
