core_sources += files(
  'comb.c',
  'curve.c',
  'grid.c',
  'handles.c',
  'paint.c',
  'plot-draw.c',
  'plot.c',
  'trace.c',
  'view.c',
)
