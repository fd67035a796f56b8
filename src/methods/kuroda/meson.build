core_sources += files(
  'chords.c',
  'reach.c',
)

subdir('classic')
subdir('involute')
