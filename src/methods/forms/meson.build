core_sources += files(
  'forms.c',
  'septic.c',
)
