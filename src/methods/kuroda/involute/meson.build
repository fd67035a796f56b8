core_sources += files(
  'conditions.c',
  'involute.c',
  'sides.c',
)
kernel_sources += files(
  'span.c',
)
