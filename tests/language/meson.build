test('language/catalogues', find_program('../../build-aux/catalogues'), args: 'check', suite: 'unit')
test(
  'language/japanese',
  find_program('../gui/with-display'),
  args: [files('japanese'), meson.project_build_root()],
  suite: 'gui',
  env: test_environment,
  depends: [editor, cli, schemas],
  timeout: 120,
)
