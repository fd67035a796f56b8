/* The system headers that nearly every file reads, for -Dprecompile=true. */
#include <complex.h>
#include <gio/gio.h>
#include <math.h>
