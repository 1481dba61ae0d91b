#pragma once

#include <stddef.h>

/* The value of rank `share`, from 0 to 1, among `count` > 0. Reorders them. */
double bt_quantile (double *values, size_t count, double share);
