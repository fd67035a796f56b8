app_sources += files(
  'attempt.c',
  'clipboard.c',
  'import.c',
  'load.c',
  'progress.c',
  'question.c',
  'table-form.c',
  'thumbnail.c',
)
