app_sources += files(
  'answers.c',
  'commands.c',
  'coordinates.c',
  'editor.c',
  'errand.c',
  'leeway.c',
  'meter.c',
  'reading.c',
  'settings.c',
  'solver.c',
)
