/* Every parser of the project, each with the laws that it obeys whatever the bytes. A broken law aborts.
 * seeds/NAME/ holds small inputs for the parser of that name: where a fuzzer starts, and what once went wrong. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    void (*take)(GBytes *input);
} Parser;

/* The rows, and then one without a name. */
extern const Parser parsers[];
