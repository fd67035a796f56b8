unit_tests += [
  'render/raster', 'render/render',
]
