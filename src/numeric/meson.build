core_sources += files(
  'anderson.c',
  'bernstein.c',
  'bspline.c',
  'decimal.c',
  'gsl.c',
  'newton.c',
  'parallel.c',
  'processor.c',
  'programme.c',
  'quadrature.c',
  'riccati.c',
  'roots.c',
  'squares-minimise.c',
  'tridiagonal.c',
)
kernel_sources += files(
  'band.c',
  'cholesky.c',
  'fresnel.c',
  'squares-step.c',
  'squares.c',
)
