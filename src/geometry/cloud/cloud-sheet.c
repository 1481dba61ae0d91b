#include "cloud/cloud-sheet.h"

#include "cone/cone-seed.h"
#include "core/box.h"

#include <stdint.h>
#include <string.h>

enum {
    NEIGHBOURS = BT_SHEET_NEIGHBOURS,
    MOST_SAMPLES = 2000,
    TRIMMED = 17, /* the neighbours that a local fit keeps */
};

/* The standard deviation of a normal distribution, over its median absolute value. */
#define PER_MEDIAN 1.4826

typedef struct {
    BtSheetNode node;
    double miss;      /* mm: of the point from its neighbours' quadratic */
    double roughness; /* mm: of those neighbours */
    double aspect;    /* their narrow spread over their wide one */
    bool sound;
} Sample;

typedef struct {
    double miss, roughness, aspect, radius;
} Typical;

static guint64 scramble (const BtVec3 *point)
{
    guint64 words[3], hash = 0;

    memcpy (words, point, sizeof words);
    for (size_t i = 0; i < 3; i++) {
        hash = (hash ^ words[i] ^ (words[i] >> 32)) * 0x9e3779b97f4a7c15u;
        hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9u;
        hash ^= hash >> 32;
    }
    return hash;
}

static int compare_scrambled (const void *a, const void *b)
{
    const guint64 first = scramble (a), second = scramble (b);
    return (first > second) - (first < second);
}

GArray *bt_cloud_shuffle (const BtVec3 *points, size_t count)
{
    GArray *shuffled = g_array_sized_new (false, false, sizeof (BtVec3), (guint)count);
    guint kept = 0;

    g_array_sort (g_array_append_vals (shuffled, points, (guint)count), compare_scrambled);
    BtVec3 *all = (BtVec3 *)shuffled->data;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || !bt_vec3_equal (all[i], all[kept - 1]))
            all[kept++] = all[i];
    return g_array_set_size (shuffled, kept);
}

static double square_distance (BtVec3 a, BtVec3 b)
{
    const BtVec3 way = bt_vec3_sub (a, b);
    return bt_vec3_dot (way, way);
}

static void find_neighbours (const BtVec3 *points, size_t count, size_t own, BtSheetNode *node)
{
    double squares[NEIGHBOURS];

    for (size_t k = 0; k < NEIGHBOURS; k++)
        squares[k] = INFINITY;
    for (size_t i = 0; i < count; i++) {
        const double square = square_distance (points[i], points[own]);
        size_t k = NEIGHBOURS - 1;
        if (square >= squares[k] || i == own)
            continue;
        for (; k > 0 && squares[k - 1] > square; k--) {
            squares[k] = squares[k - 1];
            node->neighbours[k] = node->neighbours[k - 1];
        }
        squares[k] = square;
        node->neighbours[k] = i;
    }
    node->neighbour_count = NEIGHBOURS;
    node->radius = sqrt (squares[NEIGHBOURS - 1]);
}

/* Least trimmed squares: fits the neighbours that the last fit missed least, a plane twice and then
 * a quadratic. The point itself takes no part, so it cannot pull the fit its way. */
static void fit_locally (const BtVec3 *points, size_t own, Sample *sample)
{
    BtVec3 kept[NEIGHBOURS];
    double misses[NEIGHBOURS] = { 0 }, ranked[NEIGHBOURS], limit = 0;

    for (int round = 0; round < 5; round++) {
        size_t count = 0;
        for (size_t k = 0; k < NEIGHBOURS; k++)
            if (!(misses[k] > limit))
                kept[count++] = points[sample->node.neighbours[k]];

        BtQuadratic fit = { .plane = bt_principal_axes (kept, count) };
        if (round >= 2)
            bt_quadratic_fit (&fit, kept, count);
        for (size_t k = 0; k < NEIGHBOURS; k++)
            ranked[k] = misses[k] =
                fabs (bt_quadratic_miss (&fit, points[sample->node.neighbours[k]]));
        limit = bt_quantile (ranked, NEIGHBOURS, (TRIMMED - 1.0) / (NEIGHBOURS - 1));
        sample->roughness = limit;
        sample->miss = fabs (bt_quadratic_miss (&fit, points[own]));
        sample->aspect = fit.plane.spreads[1] / MAX (fit.plane.spreads[2], DBL_MIN);
        sample->node.normal = fit.plane.axes[0];
        if (round == 3)
            limit *= 3;
    }
}

static double median_of (const Sample *samples, size_t count, size_t offset)
{
    g_autofree double *values = g_new (double, count);

    for (size_t i = 0; i < count; i++)
        values[i] = G_STRUCT_MEMBER (double, &samples[i], offset);
    return bt_quantile (values, count, 0.5);
}

static Typical examine (const BtVec3 *points, size_t count, Sample *samples)
{
    for (size_t i = 0; i < count; i++) {
        find_neighbours (points, count, i, &samples[i].node);
        fit_locally (points, i, &samples[i]);
    }
    return (Typical){ median_of (samples, count, offsetof (Sample, miss)),
                      median_of (samples, count, offsetof (Sample, roughness)),
                      median_of (samples, count, offsetof (Sample, aspect)),
                      median_of (samples, count, offsetof (Sample, node.radius)) };
}

static void judge (Sample *sample, Typical typical)
{
    const double roughness =
        MAX (MAX (sample->roughness, typical.roughness), 1e-9 * typical.radius);

    sample->sound = sample->node.radius < 4 * typical.radius && sample->miss < 4 * roughness &&
                    sample->roughness < MAX (2.5 * typical.roughness, 0.02 * typical.radius);
}

/* Dijkstra's walk over the sound samples. Stores them in the order reached, and their parents. */
static size_t walk (const BtVec3 *points, Sample *samples, size_t count, size_t start,
                    size_t *order, double *distances)
{
    g_autofree size_t *front = g_new (size_t, count);
    size_t reached = 0, waiting = 1;

    for (size_t i = 0; i < count; i++)
        distances[i] = INFINITY;
    distances[start] = 0;
    front[0] = samples[start].node.parent = start;
    while (waiting > 0) {
        size_t least = 0;
        for (size_t k = 1; k < waiting; k++)
            least = distances[front[k]] < distances[front[least]] ? k : least;

        const size_t i = order[reached++] = front[least];
        front[least] = front[--waiting];
        for (size_t k = 0; k < NEIGHBOURS; k++) {
            const size_t next = samples[i].node.neighbours[k];
            const double distance = distances[i] + bt_vec3_distance (points[i], points[next]);
            if (!samples[next].sound || distance >= distances[next])
                continue;
            if (isinf (distances[next]))
                front[waiting++] = next;
            distances[next] = distance;
            samples[next].node.parent = i;
        }
    }
    return reached;
}

/* Walks the largest sheet from its middle: the place whose farthest corner is nearest. */
static size_t walk_from_middle (const BtVec3 *points, Sample *samples, size_t count, size_t *order)
{
    g_autofree double *distances = g_new (double, count), *farthest = g_new0 (double, count);
    size_t start = 0, most = 0;

    for (size_t i = 0, tries = 0; i < count && tries < 8 && 2 * most < count; i++) {
        const size_t reached =
            samples[i].sound ? walk (points, samples, count, i, order, distances) : 0;
        tries += reached > 0;
        start = reached > most ? i : start;
        most = MAX (most, reached);
    }
    if (most == 0)
        return 0;

    size_t middle = start, from = start;
    for (int round = 0; round < 4; round++) {
        const size_t reached = walk (points, samples, count, from, order, distances);
        for (size_t k = 0; round > 0 && 10 * reached > 9 * most && k < reached; k++)
            farthest[order[k]] += distances[order[k]] * distances[order[k]];
        from = order[reached - 1];
    }
    for (size_t i = 0; i < count; i++)
        if (farthest[i] > 0 && farthest[i] < farthest[middle])
            middle = i;

    const size_t reached = walk (points, samples, count, middle, order, distances);
    return 10 * reached > 9 * most ? reached
                                   : walk (points, samples, count, start, order, distances);
}

static BtCloudSheet *gather (const BtVec3 *points, const Sample *samples, size_t count,
                             const size_t *order, size_t reached)
{
    BtCloudSheet *sheet = g_new0 (BtCloudSheet, 1);
    g_autofree size_t *places = g_new (size_t, count);

    sheet->points = g_new (BtVec3, reached);
    sheet->nodes = g_new (BtSheetNode, reached);
    sheet->count = reached;
    for (size_t i = 0; i < count; i++)
        places[i] = SIZE_MAX;
    for (size_t i = 0; i < reached; i++)
        places[order[i]] = i;
    for (size_t i = 0; i < reached; i++) {
        const BtSheetNode *old = &samples[order[i]].node;
        BtSheetNode *node = &sheet->nodes[i];

        sheet->points[i] = points[order[i]];
        *node = (BtSheetNode){ .normal = old->normal,
                               .radius = old->radius,
                               .parent = places[old->parent] };
        for (size_t k = 0; k < NEIGHBOURS; k++)
            if (places[old->neighbours[k]] != SIZE_MAX)
                node->neighbours[node->neighbour_count++] = places[old->neighbours[k]];
    }
    sheet->size = bt_box_size (bt_box_of (sheet->points, reached));
    return sheet;
}

static bool check_typical (Typical typical, GError **error)
{
    if (typical.aspect < 0.1)
        return bt_fail (error, BT_ERROR_DEGENERATE,
                        _ ("the points follow curves; cones need points spread over a sheet"));
    return PER_MEDIAN * typical.miss < 0.2 * typical.radius ||
           bt_fail (error, BT_ERROR_UNSOLVABLE,
                    _ ("the points fill a volume; cones need points spread over a sheet"));
}

BtCloudSheet *bt_cloud_sheet_new (const GArray *shuffled, GError **error)
{
    const BtVec3 *points = (const BtVec3 *)shuffled->data;
    size_t count = MIN (shuffled->len, MOST_SAMPLES);

    if (count < BT_CLOUD_LEAST_POINTS) {
        bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                 _ ("a point cloud needs at least %d different points, and this has %zu"),
                 BT_CLOUD_LEAST_POINTS, count);
        return NULL;
    }

    g_autofree Sample *samples = g_new0 (Sample, count);
    g_autofree size_t *order = g_new (size_t, count);
    Typical typical = examine (points, count, samples);

    /* Fewer samples have wider neighbourhoods, which span scan lines and rise above thick noise. */
    while (count >= 160 &&
           (typical.aspect < 0.4 || PER_MEDIAN * typical.miss > 0.1 * typical.radius)) {
        count /= 2;
        typical = examine (points, count, samples);
    }
    if (!check_typical (typical, error))
        return NULL;
    for (size_t i = 0; i < count; i++)
        judge (&samples[i], typical);

    const size_t reached = walk_from_middle (points, samples, count, order);
    if (2 * reached < count) {
        bt_fail (error, BT_ERROR_UNSOLVABLE,
                 _ ("no more than %zu %% of the points lie on one smooth, connected sheet"),
                 100 * reached / count + 1);
        return NULL;
    }
    BtCloudSheet *sheet = gather (points, samples, count, order, reached);
    sheet->noise = PER_MEDIAN * typical.miss;
    return sheet;
}

void bt_cloud_sheet_free (BtCloudSheet *sheet)
{
    g_free (sheet->points);
    g_free (sheet->nodes);
    g_free (sheet);
}

size_t bt_cloud_sheet_nearest (const BtCloudSheet *sheet, BtVec3 point)
{
    double least = INFINITY;
    size_t nearest = 0;

    for (size_t i = 0; i < sheet->count; i++) {
        const double square = square_distance (sheet->points[i], point);
        if (square < least) {
            least = square;
            nearest = i;
        }
    }
    return nearest;
}
