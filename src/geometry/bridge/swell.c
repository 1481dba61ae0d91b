#include "bridge/swell.h"

#include "core/band.h"

#define RIDGE 1e-9 /* the pull towards the constant, which decides where `given` vanishes */
#define LEAST 0.02 /* of the largest control */

static size_t control_count (const BtSwell *swell)
{
    return swell->degree == 0 ? 1 : (size_t)swell->degree + 1;
}

static void evaluate_basis (int degree, double u, double shares[BT_SWELL_SPANS])
{
    if (degree == 2) {
        shares[0] = (1 - u) * (1 - u);
        shares[1] = 2 * u * (1 - u);
        shares[2] = u * u;
        return;
    }
    for (int k = 0; k < BT_SWELL_SPANS; k++) {
        const double x = fabs (remainder (BT_SWELL_SPANS * u - k, BT_SWELL_SPANS));
        shares[k] = x < 1 ? (4 - 6 * x * x + 3 * x * x * x) / 6 : (2 - x) * (2 - x) * (2 - x) / 6;
    }
}

double bt_swell_value (const BtSwell *swell, double u)
{
    double shares[BT_SWELL_SPANS] = { 1 }, value = 0;

    if (swell->degree > 0)
        evaluate_basis (swell->degree, u, shares);
    for (size_t k = 0; k < control_count (swell); k++)
        value += shares[k] * swell->controls[k];
    return value;
}

BtSwell bt_swell_fit (const double given[BT_SWELL_SAMPLES], const double wanted[BT_SWELL_SAMPLES],
                      bool closed, double slack)
{
    BtSwell swell = { .degree = closed ? 3 : 2 };
    const size_t count = control_count (&swell);
    g_autoptr (BtBand) band = bt_band_new (count, count - 1, false);
    BtVec3 sums[BT_SWELL_SPANS] = { 0 };
    double square = 0, product = 0, spread = 0;

    for (int i = 0; i < BT_SWELL_SAMPLES; i++) {
        double shares[BT_SWELL_SPANS] = { 0 };
        evaluate_basis (swell.degree, bt_swell_sample (i), shares);
        square += given[i] * given[i];
        product += given[i] * wanted[i];
        for (size_t j = 0; j < count; j++) {
            sums[j].x += shares[j] * given[i] * wanted[i];
            for (size_t k = 0; k < count; k++)
                bt_band_add (band, j, k, shares[j] * shares[k] * given[i] * given[i]);
        }
    }
    for (size_t j = 0; j < count; j++) {
        bt_band_add (band, j, j, RIDGE * square);
        sums[j].x += RIDGE * product;
    }

    const BtSwell constant = { 0, { square > 0 ? product / square : 0 } };
    if (!(square > 0) || !bt_band_solve (band, sums))
        return constant;
    for (size_t j = 0; j < count; j++) {
        swell.controls[j] = sums[j].x;
        spread = MAX (spread, fabs (sums[j].x - constant.controls[0]));
    }
    return spread * sqrt (square / BT_SWELL_SAMPLES) <= slack ? constant : swell;
}

void bt_swell_restrain (BtSwell *swell)
{
    double largest = 0;

    for (size_t k = 0; k < control_count (swell); k++)
        largest = MAX (largest, swell->controls[k]);
    for (size_t k = 0; k < control_count (swell); k++)
        swell->controls[k] = MAX (swell->controls[k], LEAST * largest);
}
