# Each test is a GLib test program. tests/<layer>/meson.build adds those of one layer to `unit_tests`.
test_environment = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'GSETTINGS_BACKEND': 'memory',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'ui' / 'schemas',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support' / 'leaks.supp',
  'TSAN_OPTIONS': 'halt_on_error=1:suppressions=' + meson.current_source_dir() / 'support' / 'races.supp',
  'UBSAN_OPTIONS': 'print_stacktrace=1',
}

thread_order = []
if get_option('b_sanitize') == 'thread'
  wrapped = [
    'g_async_queue_push',
    'g_async_queue_timeout_pop',
    'g_atomic_rc_box_release_full',
    'g_cond_wait',
    'g_cond_wait_until',
    'g_mutex_lock',
    'g_mutex_unlock',
    'g_once_init_enter',
    'g_once_init_leave',
    'g_task_propagate_boolean',
    'g_task_return_boolean',
    'g_task_run_in_thread',
  ]
  thread_order = declare_dependency(
    sources: 'support/thread-order.c',
    link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped),
  )
endif

support = declare_dependency(
  link_with: static_library(
    'support',
    files('support/curves.c', 'support/files.c', 'support/laws.c'),
    include_directories: '.',
    dependencies: core,
    build_by_default: false,
  ),
  include_directories: '.',
  dependencies: [core, thread_order],
)

unit_tests = []
subdir('numeric')
subdir('geom')
subdir('model')
subdir('geom/fit')
subdir('methods')
subdir('analysis')
subdir('kinds')
subdir('eval')
subdir('edit')
subdir('render')
subdir('io')
subdir('cli')
subdir('trades')
subdir('robust')

foreach name : unit_tests
  program = executable(name.underscorify(), name + '.c', dependencies: support, build_by_default: false)
  suite = name in ['eval/evaluation', 'methods/hardware'] ? ['unit', 'threads'] : 'unit'
  test(name, program, suite: suite, protocol: 'tap', env: test_environment, depends: cli, timeout: 120)
endforeach

subdir('app')
subdir('fuzz')
subdir('walk')

# GTK does not free a display's state at exit. The driver itself checks that each window is finalised.
test_environment += {'ASAN_OPTIONS': 'detect_leaks=0'}
subdir('gui')
subdir('install')
subdir('language')
subdir('manual')
subdir('bench')
