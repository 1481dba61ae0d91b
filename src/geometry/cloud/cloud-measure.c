#include "cloud/cloud-fit.h"

enum {
    WITNESSES = 5
};

/* The highest of a few thousand normal deviates. */
static const double PEAK = 3.6;

typedef struct {
    double sum;
    size_t count;
} Bin;

double bt_cloud_fit_band (const BtCloudFit *fit)
{
    return BT_CLOUD_NOISE_BAND * fit->noise + MAX (fit->tolerance, fit->error);
}

/* Neighbours share the cones' error, so the differences of their heights hold only the noise. */
static double find_noise (const BtCloudFit *fit, size_t nodes)
{
    g_autofree double *differences = g_new (double, nodes);
    size_t count = 0;

    for (size_t i = 0; i < nodes; i++) {
        const BtSheetNode *node = &fit->sheet->nodes[i];
        if (node->neighbour_count > 0 && node->neighbours[0] < nodes)
            differences[count++] =
                fabs (fit->feet[i].height - fit->feet[node->neighbours[0]].height);
    }
    return count > 0 ? MIN (bt_quantile (differences, count, 0.5) / 0.9539, fit->sheet->noise)
                     : fit->sheet->noise;
}

/* The median height round a node. */
static double level_at (const BtCloudFit *fit, size_t nodes, size_t i)
{
    const BtSheetNode *node = &fit->sheet->nodes[i];
    double heights[BT_SHEET_NEIGHBOURS + 1] = { fit->feet[i].height };
    size_t count = 1;

    for (size_t k = 0; k < node->neighbour_count && count < 13; k++)
        if (node->neighbours[k] < nodes)
            heights[count++] = fit->feet[node->neighbours[k]].height;
    return bt_quantile (heights, count, 0.5);
}

/* Sums the heights of the points nearest to each node, but for those that stand out. */
static void fill_bins (const BtCloudFit *fit, size_t nodes, Bin *bins)
{
    g_autofree double *levels = g_new (double, nodes);

    for (size_t i = 0; i < nodes; i++)
        levels[i] = level_at (fit, nodes, i);
    for (size_t i = 0; i < fit->used; i++) {
        const size_t home = fit->homes[i];
        const double height = fit->feet[i].height;
        if (fabs (height - levels[home]) <=
            3 * fit->noise + 2 * MAX (fabs (levels[home]) - fit->noise, 0)) {
            bins[home].sum += height;
            bins[home].count++;
        }
    }
}

/* Means over ever more neighbours. Each is relieved of the noise that it has beyond the widest. */
static double mean_error_at (const BtCloudFit *fit, size_t nodes, const Bin *bins, size_t i)
{
    const BtSheetNode *node = &fit->sheet->nodes[i];
    Bin totals[BT_SHEET_NEIGHBOURS + 1] = { bins[i] };
    size_t last = 0;
    double error = 0;

    for (size_t k = 0; k < node->neighbour_count; k++) {
        const size_t other = node->neighbours[k];
        if (other >= nodes)
            continue;
        totals[last + 1] =
            (Bin){ totals[last].sum + bins[other].sum, totals[last].count + bins[other].count };
        last++;
    }

    const double widest = 1 / sqrt ((double)MAX (totals[last].count, BT_SHEET_NEIGHBOURS));
    for (size_t k = 0; k <= last; k++) {
        const double count = (double)totals[k].count;
        if (count >= 3)
            error = MAX (error, fabs (totals[k].sum) / count -
                                    PEAK * fit->noise * (1 / sqrt (count) - widest));
    }
    return error;
}

/* What a node misses by beyond the noise, if two neighbours bear that out. At an edge the error
 * peaks, so it may be three times theirs. */
static double peak_error_at (const BtCloudFit *fit, size_t nodes, size_t i)
{
    const BtSheetNode *node = &fit->sheet->nodes[i];
    const double height = fit->feet[i].height, band = BT_CLOUD_NOISE_BAND * fit->noise;
    double first = 0, second = 0;

    for (size_t k = 0; k < MIN (node->neighbour_count, WITNESSES); k++) {
        const size_t other = node->neighbours[k];
        const double miss = other < nodes ? copysign (1, height) * fit->feet[other].height : 0;
        second = MAX (second, MIN (first, miss));
        first = MAX (first, miss);
    }
    return MIN (fabs (height) - band, 3 * (second - band));
}

void bt_cloud_fit_measure (BtCloudFit *fit)
{
    const size_t nodes = MIN (fit->used, fit->sheet->count);
    g_autofree Bin *bins = g_new0 (Bin, nodes);

    for (size_t i = 0; i < fit->used; i++) {
        fit->segments[i] = MIN (fit->segments[i], fit->cones->len - 1);
        fit->feet[i] = bt_cones_foot (fit->cones, fit->points[i], &fit->segments[i]);
    }
    fit->noise = find_noise (fit, nodes);
    fill_bins (fit, nodes, bins);
    fit->error = 0;
    fit->worst = fit->points[0];
    for (size_t i = 0; i < nodes; i++) {
        const double error =
            fmax (mean_error_at (fit, nodes, bins, i), peak_error_at (fit, nodes, i));
        if (error > fit->error) {
            fit->error = error;
            fit->worst = fit->points[i];
        }
    }
}

static BtVec3 flat_place (const BtCloudFit *fit, const GArray *flat, size_t i)
{
    return bt_cone_point (bt_cones_at (flat, fit->segments[i]), fit->feet[i].s, fit->feet[i].v);
}

/* The links to parents never cross the seam of a tube. */
bool bt_cloud_fit_is_torn (const BtCloudFit *fit)
{
    g_autoptr (GArray) flat = bt_cones_flatten (fit->cones);

    for (size_t i = 1; flat->len > 1 && i < MIN (fit->used, fit->sheet->count); i++) {
        const BtSheetNode *node = &fit->sheet->nodes[i];
        if (fit->segments[i] != fit->segments[node->parent] &&
            bt_vec3_distance (flat_place (fit, flat, i), flat_place (fit, flat, node->parent)) >
                1.3 * bt_vec3_distance (fit->points[i], fit->points[node->parent]) +
                    node->radius / 4 + 2 * bt_cloud_fit_band (fit))
            return true;
    }
    return false;
}
