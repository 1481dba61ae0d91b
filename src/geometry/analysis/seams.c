#include "analysis/seams.h"

#include "analysis/seam-pair.h"
#include "surface/jet.h"

#define EDGES 4
#define NOWHERE G_MAXSIZE
/* A pair of edges gives way to others whose gaps are this many times smaller. */
#define MUCH_CLOSER 10

typedef struct {
    BtSurface *surface;
    BtSeamSide sides[EDGES];
    double size;
    size_t before; /* its place in the last run, if what was found then still holds */
    bool rough;    /* its seams were measured quickly */
} Patch;

struct BtSeamFinder {
    GArray *patches; /* of Patch */
    GArray *seams;   /* ordered by their surfaces, with those that give way */
    double reach;
    size_t measured;
};

static void patch_clear (Patch *patch)
{
    for (size_t i = 0; patch->surface != NULL && i < EDGES; i++)
        bt_seam_side_clear (&patch->sides[i]);
    g_clear_pointer (&patch->surface, bt_surface_unref);
}

static GArray *patches_new (void)
{
    GArray *patches = g_array_new (false, false, sizeof (Patch));

    g_array_set_clear_func (patches, (GDestroyNotify)patch_clear);
    return patches;
}

BtSeamFinder *bt_seam_finder_new (void)
{
    const BtSeamFinder finder = { patches_new (), g_array_new (false, false, sizeof (BtSeam)), 0,
                                  0 };
    return g_memdup2 (&finder, sizeof finder);
}

void bt_seam_finder_free (BtSeamFinder *finder)
{
    g_array_unref (finder->patches);
    g_array_unref (finder->seams);
    g_free (finder);
}

size_t bt_seam_finder_measured (const BtSeamFinder *finder)
{
    return finder->measured;
}

/* Moves the patch out of the last run's list, or makes a new one. */
static Patch take_patch (BtSeamFinder *finder, const BtSurface *surface, double reach, bool live)
{
    for (size_t i = 0; i < finder->patches->len && reach == finder->reach; i++) {
        Patch *old = &g_array_index (finder->patches, Patch, i);
        if (old->surface == surface && (live || !old->rough)) {
            Patch patch = *old;
            patch.before = i;
            old->surface = NULL;
            return patch;
        }
    }

    Patch patch = { .surface = bt_surface_ref (surface),
                    .size = bt_box_size (surface->bounds),
                    .before = NOWHERE,
                    .rough = live };
    for (size_t i = 0; i < EDGES; i++)
        bt_seam_side_init (&patch.sides[i], surface, (BtEdge)i);
    return patch;
}

static bool are_near (BtBox a, BtBox b, double reach)
{
    const BtVec3 margin = bt_vec3 (reach, reach, reach);
    return bt_box_overlaps ((BtBox){ bt_vec3_sub (a.min, margin), bt_vec3_add (a.max, margin) }, b);
}

/* Two edges of a narrow strip are close too, but its middle lies between them. */
static bool closes (const Patch *patch, const BtSeam *seam)
{
    const BtBasis *u = &patch->surface->bases[BT_U], *v = &patch->surface->bases[BT_V];
    const BtJet middle =
        bt_surface_jet (patch->surface, (bt_basis_start (u) + bt_basis_end (u)) / 2,
                        (bt_basis_start (v) + bt_basis_end (v)) / 2);

    return bt_locator_nearest (patch->sides[seam->edges[0]].locator, middle.position).distance >
           2 * seam->gap + 100 * bt_box_resolution (patch->surface->bounds);
}

/* Whether `other` takes up the middle of what `seam` takes of its edge `side`. */
static bool covers (const BtSeam *other, const BtSeam *seam, size_t side)
{
    const double middle = (seam->ranges[side][0] + seam->ranges[side][1]) / 2;

    for (size_t i = 0; i < 2; i++)
        if (other->surfaces[i] == seam->surfaces[side] && other->edges[i] == seam->edges[side] &&
            other->ranges[i][0] <= middle && middle <= other->ranges[i][1])
            return true;
    return false;
}

/* On a strip that is narrower than the reach, both long edges lie along a neighbour's. Only the
 * closest pair of two surfaces counts. Their seams begin at `first`. */
static void add_seam (GArray *seams, size_t first, const BtSeam *seam)
{
    for (size_t i = first; i < seams->len; i++) {
        BtSeam *rival = &g_array_index (seams, BtSeam, i);
        if (rival->edges[0] / 2 != seam->edges[0] / 2 ||
            rival->edges[1] / 2 != seam->edges[1] / 2 ||
            !(covers (rival, seam, 0) || covers (rival, seam, 1)) ||
            (rival->edges[0] == seam->edges[0] && rival->edges[1] == seam->edges[1]))
            continue;
        if (seam->gap < rival->gap)
            *rival = *seam;
        return;
    }
    g_array_append_vals (seams, seam, 1);
}

static void find_between (const Patch *patches, size_t i, size_t k, double reach, bool live,
                          GArray *seams)
{
    g_autoptr (GArray) found = g_array_new (false, false, sizeof (BtSeam));
    const size_t first = seams->len;

    for (size_t a = 0; a < EDGES; a++) {
        for (size_t b = i == k ? a + 1 : 0; b < EDGES; b++) {
            const BtSeamSide *side = &patches[i].sides[a], *other = &patches[k].sides[b];
            if (are_near (side->curve->bounds, other->curve->bounds,
                          bt_seam_reach (MAX (side->size, other->size), reach)))
                bt_seam_pair_find (side, other, reach, live, found);
        }
    }
    for (size_t n = 0; n < found->len; n++) {
        BtSeam *seam = &g_array_index (found, BtSeam, n);
        seam->surfaces[0] = i;
        seam->surfaces[1] = k;
        if (i != k || closes (&patches[i], seam))
            add_seam (seams, first, seam);
    }
}

/* The seams that surfaces `i` and `k` had in the last run. */
static const BtSeam *recall (const BtSeamFinder *finder, size_t i, size_t k, size_t *count)
{
    const BtSeam *seams = (const BtSeam *)finder->seams->data;
    size_t low = 0, high = finder->seams->len;

    while (low < high) {
        const size_t middle = (low + high) / 2, *pair = seams[middle].surfaces;
        if (pair[0] < i || (pair[0] == i && pair[1] < k))
            low = middle + 1;
        else
            high = middle;
    }
    while (high < finder->seams->len && seams[high].surfaces[0] == i &&
           seams[high].surfaces[1] == k)
        high++;
    *count = high - low;
    return *count > 0 ? seams + low : NULL;
}

static void keep_torn (const BtSeamFinder *finder, const Patch *patches, size_t i, size_t k,
                       size_t first, GArray *seams)
{
    size_t count;
    const BtSeam *old = recall (finder, i, k, &count);

    for (size_t n = 0; n < count; n++) {
        const BtSeamSide *side = &patches[i].sides[old[n].edges[0]],
                         *other = &patches[k].sides[old[n].edges[1]];
        bool torn = side->size > 0 && other->size > 0;
        for (size_t m = first; m < seams->len; m++) {
            const BtEdge *edges = g_array_index (seams, BtSeam, m).edges;
            torn = torn && (edges[0] != side->edge || edges[1] != other->edge);
        }
        if (!torn)
            continue;
        BtSeam seam;
        bt_seam_pair_force (side, other, true, &seam);
        seam.surfaces[0] = i;
        seam.surfaces[1] = k;
        add_seam (seams, first, &seam);
    }
}

static void add_pair (BtSeamFinder *finder, const GArray *list, size_t i, size_t k, bool live,
                      GArray *seams)
{
    const Patch *patches = (const Patch *)list->data, *a = &patches[i], *b = &patches[k];
    const size_t first = seams->len;

    if (a->before <= b->before && b->before != NOWHERE) {
        size_t count;
        const BtSeam *old = recall (finder, a->before, b->before, &count);
        g_array_append_vals (seams, old, (guint)count);
        for (size_t n = first; n < seams->len; n++) {
            g_array_index (seams, BtSeam, n).surfaces[0] = i;
            g_array_index (seams, BtSeam, n).surfaces[1] = k;
        }
        return;
    }
    /* What is measured quickly must belong to a rough patch, to be measured again afterwards. */
    const bool quick = a->rough || b->rough;
    if (are_near (a->surface->bounds, b->surface->bounds,
                  bt_seam_reach (MAX (a->size, b->size), finder->reach)))
        find_between (patches, i, k, finder->reach, quick, seams);
    if (live && quick && list->len == finder->patches->len)
        keep_torn (finder, patches, i, k, first, seams);
    finder->measured += seams->len - first;
}

/* As do the faces on either side of a narrow fillet, or the two skins of a thin shell. */
static bool gives_way (const GArray *seams, const BtSeam *seam, const Patch *patch)
{
    bool taken[2] = { false, false };

    if (seam->gap <= 1e4 * bt_box_resolution (patch->surface->bounds))
        return false;
    for (size_t i = 0; i < seams->len; i++) {
        const BtSeam *other = &g_array_index (seams, BtSeam, i);
        for (size_t side = 0; side < 2 && MUCH_CLOSER * other->gap < seam->gap; side++)
            taken[side] = taken[side] ||
                          (other->surfaces[0] != other->surfaces[1] && covers (other, seam, side));
    }
    return taken[0] && taken[1];
}

GArray *bt_seam_finder_run (BtSeamFinder *finder, const BtSurface *const *surfaces, size_t count,
                            double reach, bool live)
{
    GArray *patches = patches_new (), *seams = g_array_new (false, false, sizeof (BtSeam));

    for (size_t i = 0; i < count; i++) {
        const Patch patch = take_patch (finder, surfaces[i], reach, live);
        g_array_append_val (patches, patch);
    }
    finder->reach = reach;
    finder->measured = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t k = i; k < count; k++)
            add_pair (finder, patches, i, k, live, seams);
    g_array_unref (finder->patches);
    g_array_unref (finder->seams);
    finder->patches = patches;
    finder->seams = seams;

    GArray *kept = g_array_sized_new (false, false, sizeof (BtSeam), seams->len);
    for (size_t i = 0; i < seams->len; i++) {
        const BtSeam *seam = &g_array_index (seams, BtSeam, i);
        if (!gives_way (seams, seam, &g_array_index (patches, Patch, seam->surfaces[0])))
            g_array_append_vals (kept, seam, 1);
    }
    return kept;
}

GArray *bt_seams_find (const BtSurface *const *surfaces, size_t count)
{
    g_autoptr (BtSeamFinder) finder = bt_seam_finder_new ();
    return bt_seam_finder_run (finder, surfaces, count, 0, false);
}

BtSeamSummary bt_seams_summarise (const BtSurface *const *surfaces, size_t count)
{
    g_autoptr (GArray) seams = bt_seams_find (surfaces, count);
    BtSeamSummary summary = { .count = seams->len };
    double *const largest[] = { &summary.gap, &summary.angle, &summary.curvature_jump };

    for (size_t i = 0; i < seams->len; i++) {
        const BtSeam *seam = &g_array_index (seams, BtSeam, i);
        for (BtSeamMeasure which = 0; which < BT_SEAM_MEASURES; which++) {
            if (seam->values[which] >= *largest[which]) {
                *largest[which] = seam->values[which];
                summary.places[which] = seam->places[which];
            }
        }
    }
    return summary;
}
