core_sources += files(
  'evaluation.c',
  'glyphs.c',
  'ranking.c',
)
