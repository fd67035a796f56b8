# Each test is a GLib test program. tests/<layer>/meson.build adds those of one layer to `unit_tests`.
test_environment = environment(
  {
    'G_TEST_SRCDIR': meson.current_source_dir(),
    'G_TEST_BUILDDIR': meson.project_build_root(),
    'G_DEBUG': 'fatal-criticals',
    'GSETTINGS_BACKEND': 'memory',
    'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'ui' / 'schemas',
    'LC_ALL': 'C.UTF-8',
  },
)

support = declare_dependency(
  link_with: static_library(
    'support',
    files('support/curves.c', 'support/files.c', 'support/laws.c'),
    include_directories: '.',
    dependencies: core,
  ),
  include_directories: '.',
  dependencies: core,
)

unit_tests = []
subdir('numeric')
subdir('geom')
subdir('model')
subdir('geom/fit')
subdir('methods')
subdir('analysis')
subdir('render')
subdir('io')
subdir('cli')
subdir('trades')
subdir('robust')

foreach name : unit_tests
  program = executable(name.underscorify(), name + '.c', dependencies: support, build_by_default: false)
  test(name, program, suite: 'unit', protocol: 'tap', env: test_environment, depends: cli, timeout: 120)
endforeach

subdir('app')
subdir('gui')
subdir('bench')
