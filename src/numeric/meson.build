core_sources += files(
  'band.c',
  'bernstein.c',
  'bspline.c',
  'decimal.c',
  'fresnel.c',
  'gsl.c',
  'newton.c',
  'quadrature.c',
  'roots.c',
  'tridiagonal.c',
)
