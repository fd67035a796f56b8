install_data(application_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
