core_sources += files(
  'conic.c',
  'ends.c',
  'foreign.c',
  'join.c',
  'measures.c',
  'merge.c',
  'nurbs.c',
  'outline-finish.c',
  'outline.c',
  'reader.c',
  'text.c',
)
