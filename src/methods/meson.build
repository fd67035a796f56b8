core_sources += files(
  'cubic.c',
  'method.c',
  'run.c',
  'solution.c',
  'solve.c',
  'symmetry.c',
  'table.c',
)

subdir('spline')
subdir('monotone')
subdir('outline')
subdir('forms')
subdir('elastic')
subdir('conditions')
subdir('kuroda')
subdir('quintic')
