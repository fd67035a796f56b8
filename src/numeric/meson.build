core_sources += files(
  'band.c',
  'bernstein.c',
  'decimal.c',
  'fresnel.c',
  'gsl.c',
  'quadrature.c',
  'roots.c',
  'tridiagonal.c',
)
