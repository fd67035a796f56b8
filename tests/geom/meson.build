unit_tests += [
  'geom/kernels',
  'geom/material',
  'geom/path',
]
subdir('offset')

test(
  'geom/proof',
  executable(
    'geom_proof',
    'proof.c',
    dependencies: [support, dependency('mpfr', include_type: 'system', required: false, disabler: true)],
    build_by_default: false,
  ),
  suite: 'unit',
  protocol: 'tap',
  env: test_environment,
  timeout: 120,
)
