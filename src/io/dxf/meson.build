core_sources += files(
  'file.c',
  'read.c',
  'shapes.c',
  'skeleton.c',
  'spline.c',
  'write.c',
)
