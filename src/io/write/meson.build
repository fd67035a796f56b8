core_sources += files(
  'bspline.c',
  'csv.c',
  'dxf-frame.c',
  'dxf.c',
  'paper.c',
  'pdf-report.c',
  'pdf-sheet.c',
  'pdf.c',
  'step.c',
  'tiling.c',
  'writers.c',
)
