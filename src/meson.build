# The layers, from the bottom up. Each may include only those before it.
layers = ['platform', 'numeric', 'text', 'geom', 'model', 'methods', 'analysis', 'kinds', 'eval', 'edit', 'render', 'io', 'cli', 'app']

# And those within app/. So the window knows its parts, and not they the window.
app_layers = [
  'widgets',
  'editor',
  'commands',
  'canvas',
  'plot',
  'panel',
  'tools',
  'compare',
  'import',
  'session',
  'export',
  'window',
]

layer_check = custom_target(
  'layers',
  output: 'layers.stamp',
  command: [find_program('../build-aux/check-layers'), meson.current_source_dir(), '@OUTPUT@', ' '.join(layers), ' '.join(app_layers)],
  build_always_stale: true,
  build_by_default: true,
)

source_root = include_directories('.')
core_sources = []
kernel_sources = [] # the solvers' inner loops

subdir('platform')
subdir('numeric')
subdir('text')
subdir('geom')
subdir('model')
subdir('methods')
subdir('analysis')
subdir('kinds')
subdir('eval')
subdir('edit')
subdir('render')
subdir('io')
subdir('cli')
subdir('app')

# Only -O3 unrolls their short loops, so that dual numbers and lanes stay in registers. It changes no digit.
kernels = static_library(
  'kernels',
  kernel_sources,
  include_directories: source_root,
  dependencies: core_libraries,
  c_args: cc.get_supported_arguments(
    '-fno-math-errno', # a square root is one instruction
    '-Wno-psabi', # no call passes lanes, since all that take them are inlined
  ),
  override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
)

# Built without GTK's flags, so nothing in it can include GTK.
core_library = static_library(
  'core',
  core_sources,
  include_directories: source_root,
  link_whole: kernels,
  dependencies: core_libraries,
  c_pch: get_option('precompile') ? '../build-aux/pch/core.h' : [],
)
core = declare_dependency(link_with: core_library, include_directories: source_root, dependencies: core_libraries)

# This file alone may use what newer versions of GTK have, and nothing that they deprecate.
dialogs = static_library('dialogs', 'app/widgets/dialogs.c', dependencies: [core, gtk_libraries])

app_libraries = [core, gtk_libraries, oldest_gtk_only]
app_library = static_library(
  'app',
  app_sources,
  resources,
  include_directories: resource_root,
  dependencies: app_libraries,
  link_with: dialogs,
  c_pch: get_option('precompile') ? '../build-aux/pch/app.h' : [],
)
app = declare_dependency(link_with: app_library, dependencies: app_libraries)
