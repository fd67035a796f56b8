manual_dir = get_option('datadir') / 'doc' / 'batten'
install_data('../README.md', install_dir: manual_dir)
install_subdir('../docs', install_dir: manual_dir)

foreach name : ['batten', 'batten-cli']
  install_data('completion' / name, install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endforeach

install_data(
  'inkscape/batten_fair.inx',
  'inkscape/batten_fair.py',
  install_dir: get_option('datadir') / 'inkscape' / 'extensions',
)

page_values = {'VERSION': meson.project_version(), 'MANUAL': get_option('prefix') / manual_dir}
install_man(configure_file(input: 'man/batten.1.in', output: '@BASENAME@', configuration: page_values))

# Its commands, options and methods come from the program's own help, so they cannot fall behind.
cli_page = custom_target(
  input: configure_file(
    input: 'man/batten-cli.1.in',
    output: 'batten-cli.1.frame',
    configuration: page_values,
  ),
  output: 'batten-cli.1',
  command: [find_program('man/fill-page.py'), cli, '@INPUT@'],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
