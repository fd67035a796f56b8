core_sources += files(
  'binary.c',
  'file.c',
  'hatch.c',
  'read.c',
  'shapes.c',
  'skeleton.c',
  'spline.c',
  'write.c',
)
