core_sources += files(
  'forms.c',
  'quintic.c',
  'septic.c',
)
