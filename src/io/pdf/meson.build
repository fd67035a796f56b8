core_sources += files(
  'paper.c',
  'pdf.c',
  'report.c',
  'sheet.c',
  'tiling.c',
)
