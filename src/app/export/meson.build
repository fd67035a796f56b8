app_sources += files(
  'choices.c',
  'copy.c',
  'proof.c',
  'form.c',
  'page.c',
  'sketch.c',
)
