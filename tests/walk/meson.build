test(
  'walk',
  executable(
    'random_walk',
    files('artwork.c', 'curves.c', 'documents.c', 'shapes.c', 'walk.c'),
    dependencies: [support, app],
    build_by_default: false,
  ),
  suite: 'unit',
  protocol: 'tap',
  env: test_environment,
  priority: 2,
  timeout: 600,
)
