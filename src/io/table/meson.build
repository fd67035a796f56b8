core_sources += files(
  'columns.c',
  'csv-elements.c',
  'csv-heights.c',
  'csv-polar.c',
  'csv.c',
  'grid.c',
  'lift.c',
  'line-names.c',
  'lines.c',
  'rows.c',
  'stations.c',
  'table.c',
)
