app_sources += files(
  'choices.c',
  'copy.c',
  'form.c',
  'page.c',
  'preview.c',
  'sketch.c',
)
