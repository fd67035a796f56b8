core_sources += files(
  'cubic.c',
  'method.c',
  'run.c',
  'solution.c',
  'solve.c',
  'symmetry.c',
  'table.c',
)

subdir('conditions')
subdir('elastic')
subdir('fair')
subdir('forms')
subdir('kuroda')
subdir('monotone')
subdir('outline')
subdir('quintic')
subdir('spline')
