core_sources += files(
  'blend.c',
  'cut.c',
  'follow.c',
  'joints.c',
  'reference.c',
  'transform.c',
)
