core_sources += files(
  'chords.c',
)
kernel_sources += files(
  'reach.c',
)

subdir('classic')
subdir('involute')
