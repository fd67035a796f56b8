# The editor and its solver, without a window.
test(
  'app/editor',
  executable('app_editor', 'editor.c', dependencies: [support, app], build_by_default: false),
  suite: 'unit',
  protocol: 'tap',
  env: test_environment,
  timeout: 120,
)
