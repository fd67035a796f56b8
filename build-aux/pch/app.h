/* The system headers that nearly every file of app/ reads, for -Dprecompile=true. */
#include <adwaita.h>
#include <complex.h>
#include <math.h>
