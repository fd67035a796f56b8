# `./run fuzz` builds the fuzzer. The test replays its seeds without libFuzzer.
test(
  'fuzz/replay',
  executable('fuzz_replay', 'replay.c', 'parsers.c', dependencies: support, build_by_default: false),
  suite: 'unit',
  protocol: 'tap',
  env: test_environment,
  timeout: 120,
)

if get_option('fuzz')
  executable('fuzzer', 'fuzzer.c', 'parsers.c', dependencies: support, link_args: '-fsanitize=fuzzer')
endif
