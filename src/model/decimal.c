#include "decimal.h"

#include <glib.h>
#include <math.h>
#include <stdint.h>

#define MOST_DIGITS 15

static const double powers[] = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18 };

const char *bt_decimal_scan (const char *text, double *value)
{
    const char *at = text + (*text == '-' || *text == '+'), *point = NULL;
    uint64_t whole = 0;
    int digits = 0;

    for (; digits <= MOST_DIGITS; at++) {
        if (*at >= '0' && *at <= '9') {
            whole = 10 * whole + (uint64_t)(*at - '0');
            digits++;
        } else if (*at == '.' && point == NULL) {
            point = at;
        } else {
            break;
        }
    }
    if (digits == 0 || digits > MOST_DIGITS)
        return NULL;

    const double size = (double)whole / powers[point != NULL ? at - point - 1 : 0];
    *value = *text == '-' ? -size : size;
    return at;
}

bool bt_decimal_print (double value, char *text)
{
    const double size = fabs (value);
    if (size != 0 && !(size >= 1e-4 && size < 1e15))
        return false;

    int decimals = (int)G_N_ELEMENTS (powers) - 1;
    while (decimals > 0 && size * powers[decimals] >= 1e15)
        decimals--;
    uint64_t whole = (uint64_t)llround (size * powers[decimals]);
    if ((double)whole / powers[decimals] != size)
        return false;
    for (; decimals > 0 && whole % 10 == 0; decimals--)
        whole /= 10;

    char reversed[24];
    int count = 0;
    for (; whole > 0 || count <= decimals; whole /= 10)
        reversed[count++] = (char)('0' + whole % 10);
    if (signbit (value))
        *text++ = '-';
    while (count > 0) {
        if (count == decimals)
            *text++ = '.';
        *text++ = reversed[--count];
    }
    *text = '\0';
    return true;
}
