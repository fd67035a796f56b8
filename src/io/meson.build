core_sources += files(
  'batten-clipboard.c',
  'batten-read.c',
  'batten-write.c',
  'export.c',
  'file.c',
  'format.c',
  'json-read.c',
  'json-write.c',
  'report.c',
  'svg-write.c',
)

subdir('read')
subdir('write')
