core_sources += files(
  'band.c',
  'bernstein.c',
  'decimal.c',
  'gsl.c',
  'quadrature.c',
  'roots.c',
)
