cli_sources = files(
  'check.c',
  'command.c',
  'compare.c',
  'convert.c',
  'fair.c',
  'input.c',
  'main.c',
  'repair.c',
  'solve.c',
  'trace.c',
)
