#pragma once

/* Turns GSL's aborting error handler off, so that its functions return their codes. Any thread may call it, and
 * every entry point that leads to GSL does. */
void bt_gsl_init(void);
