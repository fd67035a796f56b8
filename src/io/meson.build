core_sources += files(
  'file.c',
  'folder.c',
  'format.c',
  'picture.c',
  'report.c',
)

subdir('airfoil')
subdir('batten')
subdir('dxf')
subdir('export')
subdir('font')
subdir('import')
subdir('pdf')
subdir('plate')
subdir('step')
subdir('svg')
subdir('table')
subdir('xml')
