app_sources += files(
  'company.c',
  'coordinates.c',
  'drag-limits.c',
  'editor.c',
  'meter.c',
  'photo.c',
  'reading.c',
  'settings.c',
  'solver.c',
)
