core_sources += files(
  'advice.c',
  'bend.c',
  'dense.c',
  'refusal.c',
  'round.c',
  'share.c',
)
