#include "fill/chart.h"

BtFillChart bt_fill_chart (const BtFillJet *jet)
{
    const BtVec3 du = jet->first[0], dv = jet->first[1], cross = bt_vec3_cross (du, dv);
    BtFillChart chart = { .normal = bt_vec3_unit (cross), .area = bt_vec3_length (cross) };
    if (!(chart.area > 0))
        return (BtFillChart){ .area = 0 };
    chart.p = 1 / bt_vec3_length (du);
    chart.q = -bt_vec3_dot (du, dv) * chart.p / chart.area;
    chart.r = 1 / (chart.p * chart.area);
    const BtVec3 duals[2] = { bt_vec3_cross (dv, chart.normal), bt_vec3_cross (chart.normal, du) };
    for (size_t d = 0; d < 2; d++) {
        for (size_t k = 0; k < 3; k++)
            chart.second[k][d] = bt_vec3_dot (jet->second[k], duals[d]) / chart.area;
        for (size_t k = 0; k < 4; k++)
            chart.third[k][d] = bt_vec3_dot (jet->third[k], duals[d]) / chart.area;
    }
    return chart;
}

static double pair (const double a[2], const double *b)
{
    return a[0] * b[0] + a[1] * b[1];
}

BtFillDerivatives bt_fill_chart_apply (const BtFillChart *chart, const BtFillDerivatives *f)
{
    /* First along du and dv as straight lines of the plane, then along the axes. */
    double h[3], t[4];
    for (size_t k = 0; k < 3; k++)
        h[k] = f->second[k] - pair (chart->second[k], f->first);
    for (size_t k = 0; k < 4; k++)
        t[k] = f->third[k] - pair (chart->third[k], f->first);
    t[0] -= 3 * pair (chart->second[0], h);
    t[1] -= pair (chart->second[0], h + 1) + 2 * pair (chart->second[1], h);
    t[2] -= pair (chart->second[2], h) + 2 * pair (chart->second[1], h + 1);
    t[3] -= 3 * pair (chart->second[2], h + 1);

    const double p = chart->p, q = chart->q, r = chart->r;
    return (BtFillDerivatives){
        .second = { p * p * h[0], p * (q * h[0] + r * h[1]),
                    q * q * h[0] + 2 * q * r * h[1] + r * r * h[2] },
        .third = { p * p * p * t[0], p * p * (q * t[0] + r * t[1]),
                   p * (q * q * t[0] + 2 * q * r * t[1] + r * r * t[2]),
                   q * q * (q * t[0] + 3 * r * t[1]) + r * r * (3 * q * t[2] + r * t[3]) },
    };
}

BtFillDerivatives bt_fill_chart_height (const BtFillChart *chart, const BtFillJet *jet)
{
    BtFillDerivatives height = { 0 };
    for (size_t k = 0; k < 3; k++)
        height.second[k] = bt_vec3_dot (jet->second[k], chart->normal);
    for (size_t k = 0; k < 4; k++)
        height.third[k] = bt_vec3_dot (jet->third[k], chart->normal);
    return bt_fill_chart_apply (chart, &height);
}
