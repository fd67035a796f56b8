core_sources += files(
  'direct.c',
  'elements.c',
  'forms.c',
  'least-variation.c',
  'septic.c',
  'variation.c',
)
