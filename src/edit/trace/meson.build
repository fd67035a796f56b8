core_sources += files(
  'edges.c',
  'ink.c',
  'trace.c',
)
