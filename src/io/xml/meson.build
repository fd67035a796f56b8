core_sources += files(
  'tags.c',
  'xml.c',
)
