unit_tests += [
  'robust/file',
]

# The suite `threads` is what runs under ThreadSanitizer.
test(
  'robust/threads',
  executable('robust_threads', 'threads.c', dependencies: [support, app], build_by_default: false),
  suite: ['unit', 'threads'],
  protocol: 'tap',
  env: test_environment,
  timeout: 120,
)
