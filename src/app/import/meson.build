app_sources += files(
  'attempt.c',
  'progress.c',
  'question.c',
  'table-form.c',
  'thumbnail.c',
)
