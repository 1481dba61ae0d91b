#include "wires.h"

#include "analysis/trace.h"
#include "curve/flatten.h"

#define MARGIN 40
#define FLATNESS 0.1 /* pixels */
#define DRAFT_FLATNESS 0.3

typedef struct {
    BtShape *patch;
    BtViewport viewport;
    GArray *silhouette, *lines[2][BT_WIRE_GAPS + 1];
    bool used;
} Wires;

static void forget_lines (Wires *self)
{
    for (BtDirection d = BT_U; d <= BT_V; d++)
        for (int i = 0; i <= BT_WIRE_GAPS; i++)
            g_clear_pointer (&self->lines[d][i], g_array_unref);
}

static void wires_free (Wires *self)
{
    forget_lines (self);
    g_clear_pointer (&self->silhouette, g_array_unref);
    bt_shape_unref (self->patch);
    g_free (self);
}

static Wires *wires_of (const BtScene *scene, const BtShape *patch)
{
    GHashTable **table = &scene->cache->wires;
    const BtViewport *now = scene->viewport;

    if (*table == NULL)
        *table = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)wires_free);
    Wires *self = g_hash_table_lookup (*table, patch);
    if (self == NULL) {
        self = g_new0 (Wires, 1);
        self->patch = bt_shape_ref (patch);
        g_hash_table_insert (*table, self->patch, self);
    }

    const BtViewport *then = &self->viewport;
    const bool turned =
        !bt_vec3_equal (now->right, then->right) || !bt_vec3_equal (now->up, then->up);
    if (turned)
        g_clear_pointer (&self->silhouette, g_array_unref);
    if (turned || !bt_vec3_equal (now->centre, then->centre) || now->scale != then->scale ||
        now->width != then->width || now->height != then->height)
        forget_lines (self);
    self->viewport = *now;
    self->used = true;
    return self;
}

static GArray *flatten (const BtCurve *curve, const BtViewport *viewport, double flatness)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    const BtBox region = { { -MARGIN, -MARGIN, -1 },
                           { viewport->width + MARGIN, viewport->height + MARGIN, 1 } };
    g_autoptr (BtCurve) shown = bt_curve_transform (curve, &to_screen);
    GArray *pixels =
        bt_box_overlaps (shown->bounds, region)
            ? bt_curve_flatten (shown, MAX (flatness, 1e3 * bt_box_rounding (shown->bounds)),
                                &region, NULL)
            : NULL;

    return pixels != NULL ? pixels : g_array_new (false, false, sizeof (BtVec3));
}

const GArray *bt_wires_line (const BtScene *scene, const BtShape *patch, BtDirection direction,
                             int index)
{
    GArray **pixels = &wires_of (scene, patch)->lines[direction][index];

    if (*pixels == NULL) {
        const BtBasis *across = &patch->surface->bases[bt_direction_other (direction)];
        g_autoptr (BtCurve) curve = bt_surface_iso_curve (
            patch->surface, direction,
            bt_basis_start (across) +
                (bt_basis_end (across) - bt_basis_start (across)) * index / BT_WIRE_GAPS);
        *pixels = flatten (curve, scene->viewport, patch->draft ? DRAFT_FLATNESS : FLATNESS);
    }
    return *pixels;
}

const GArray *bt_wires_silhouette (const BtScene *scene, const BtShape *patch)
{
    Wires *self = wires_of (scene, patch);

    if (self->silhouette == NULL) {
        self->silhouette = bt_trace_new ();
        bt_trace_silhouette (self->silhouette, bt_shape_mesh (patch),
                             bt_viewport_towards (scene->viewport));
    }
    return self->silhouette;
}

static gboolean is_unused (gpointer patch G_GNUC_UNUSED, gpointer value,
                           gpointer data G_GNUC_UNUSED)
{
    Wires *self = value;
    const bool used = self->used;

    self->used = false;
    return !used;
}

void bt_wires_sweep (BtSceneCache *cache)
{
    if (cache->wires != NULL)
        g_hash_table_foreach_remove (cache->wires, is_unused, NULL);
}
