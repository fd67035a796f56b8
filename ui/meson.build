resource_root = include_directories('.')
resources = import('gnome').compile_resources(
  'resources',
  'resources.xml',
  c_name: 'bt',
  source_dir: ['.', '../icons'],
  extra_args: '--manual-register',
)

subdir('desktop')
subdir('schemas')
