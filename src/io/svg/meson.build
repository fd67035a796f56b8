core_sources += files(
  'carried.c',
  'figures.c',
  'page.c',
  'paint.c',
  'path.c',
  'read.c',
  'shapes.c',
  'style.c',
  'values.c',
  'walk.c',
  'write.c',
  'xml.c',
)
