#pragma once

#include <stdbool.h>

/* Plain decimals of up to 15 digits, such as -12.375, which make up nearly all of a large table or
 * document. Both their digits and their power of ten are exact as doubles, so one division gives
 * what strtod would, many times faster. */

/* Reads one from the start of `text` and returns what follows it, or NULL if there is none. */
const char *bt_decimal_scan (const char *text, double *value);

/* Writes `value` as "%.15g" would, into at least 24 bytes. False if that would take an exponent or
 * would not read back as `value`. */
bool bt_decimal_print (double value, char *text);
