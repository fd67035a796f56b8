# libspiro is the peer of `clothoid` and `g3`. Nothing else links it.
spiro = dependency('libspiro', required: false, disabler: true, include_type: 'system')

executable(
  'bench_core',
  files('bench.c', 'budgets.c', 'core.c', 'growth.c', 'judge.c', 'polygons.c', 'race.c', 'shapes.c'),
  dependencies: [support, spiro],
  build_by_default: false,
)

executable('bench_window', files('bench.c', 'shapes.c', 'window.c'), dependencies: driver, build_by_default: false)
