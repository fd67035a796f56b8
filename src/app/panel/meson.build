app_sources += files(
  'curve.c',
  'measures.c',
  'offers.c',
  'panel.c',
  'picture.c',
  'points.c',
  'relations.c',
  'spans.c',
  'table.c',
  'target.c',
  'transform.c',
  'verdict.c',
)
