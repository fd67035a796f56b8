schema_files = files(application_id + '.export.gschema.xml', application_id + '.window.gschema.xml')
schemas = import('gnome').compile_schemas(build_by_default: true, depend_files: schema_files)
install_data(schema_files, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
