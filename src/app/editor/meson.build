app_sources += files(
  'answers.c',
  'company.c',
  'coordinates.c',
  'drag-limits.c',
  'drag.c',
  'editor.c',
  'meter.c',
  'photo.c',
  'reading.c',
  'selection.c',
  'settings.c',
  'solver.c',
)
