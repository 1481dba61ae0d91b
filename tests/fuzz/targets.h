#pragma once

#include <glib.h>

/* A way into some of the parsers. `run` takes any bytes, and aborts if Batten breaks a promise. */
typedef struct {
    const char *name;
    void (*run) (GBytes *input);
} FuzzTarget;

/* Ended by one without a name. */
extern const FuzzTarget fuzz_targets[];

void fuzz_quantities (GBytes *input);
