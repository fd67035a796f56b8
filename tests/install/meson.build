test(
  'install',
  find_program('staged'),
  args: [meson.project_build_root(), get_option('prefix')],
  suite: 'gui',
  protocol: 'tap',
  env: test_environment,
  depends: [editor, cli, cli_page, desktop_files, translations],
  timeout: 300,
)

test('install/packages', find_program('packages'), suite: 'unit', protocol: 'tap')
