core_sources += files(
  'contour.c',
  'fair-outline.c',
  'grid.c',
  'patch.c',
  'pattern.c',
  'relax.c',
)
