app_sources = files(
  'application.c',
  'examples.c',
  'preferences.c',
)

subdir('canvas')
subdir('compare')
subdir('editor')
subdir('export')
subdir('fairing')
subdir('import')
subdir('panel')
subdir('plot')
subdir('safety')
subdir('widgets')
subdir('window')
subdir('workbench')
