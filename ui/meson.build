resource_root = include_directories('.')
resources = import('gnome').compile_resources(
  'resources',
  'resources.xml',
  c_name: 'bt',
  source_dir: ['.', '../icons'],
  extra_args: '--manual-register',
)

install_data(application_id + '.desktop', install_dir: get_option('datadir') / 'applications')

subdir('schemas')
