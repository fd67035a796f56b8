# A trial kind of item, and a batten-cli that has it.
trial_kind = files('circle.c', 'table.c')
trial_cli = executable('batten-cli', cli_sources, trial_kind, dependencies: core, build_by_default: false)
test(
  'kinds/commands',
  executable('kinds_commands', 'commands.c', trial_kind, dependencies: support, build_by_default: false),
  suite: 'unit',
  protocol: 'tap',
  env: test_environment + {'G_TEST_BUILDDIR': meson.current_build_dir()},
  depends: trial_cli,
)
