hicolor = get_option('datadir') / 'icons' / 'hicolor'
install_data(application_id + '.svg', install_dir: hicolor / 'scalable' / 'apps')
install_data(application_id + '-symbolic.svg', install_dir: hicolor / 'symbolic' / 'apps')
