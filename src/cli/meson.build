cli_sources = files(
  'check.c',
  'command.c',
  'convert.c',
  'input.c',
  'main.c',
  'repair.c',
  'solve.c',
)
