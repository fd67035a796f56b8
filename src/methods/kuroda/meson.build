core_sources += files(
  'anderson.c',
  'chords.c',
  'minimise.c',
  'reach.c',
  'squares.c',
  'step.c',
)

subdir('classic')
subdir('involute')
