app_sources += files(
  'attempt.c',
  'clipboard.c',
  'import.c',
  'load.c',
  'progress.c',
  'question.c',
  'sketch.c',
  'table-form.c',
)
