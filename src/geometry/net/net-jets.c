#include "net/net-jets.h"

#include "curve/cubic.h"

G_STATIC_ASSERT ((int)BT_NET_DU == (int)BT_U && (int)BT_NET_DV == (int)BT_V);

void bt_net_jets_init (BtNetJets *self, const BtNet *net, const BtNetOptions *options)
{
    *self = (BtNetJets){ .net = net, .options = options, .resolution = bt_net_resolution (net) };
    for (BtNetVectorKind kind = BT_NET_DU; kind <= BT_NET_TWIST; kind++) {
        self->vectors[kind] = g_new0 (BtVec3, bt_net_size (net));
        self->given[kind] = g_new0 (bool, bt_net_size (net));
    }
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        self->doubled[direction] = g_new (bool, net->counts[direction]);
        for (size_t i = 0; i < net->counts[direction]; i++)
            self->doubled[direction][i] = options->kind == BT_NET_HERMITE;
    }
    for (size_t k = 0; k < net->vector_count; k++) {
        const BtNetVector *vector = &net->vectors[k];
        const size_t at = vector->row * net->counts[BT_V] + vector->column;
        if (!bt_net_heeds (net, options, vector->row, vector->column, vector->kind))
            continue;
        self->vectors[vector->kind][at] = vector->vector;
        self->given[vector->kind][at] =
            vector->kind == BT_NET_TWIST || !bt_vec3_is_zero (vector->vector);
    }
}

void bt_net_jets_clear (BtNetJets *self)
{
    for (BtNetVectorKind kind = BT_NET_DU; kind <= BT_NET_TWIST; kind++) {
        g_clear_pointer (&self->vectors[kind], g_free);
        g_clear_pointer (&self->given[kind], g_free);
    }
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        g_clear_pointer (&self->stations[direction], g_free);
        g_clear_pointer (&self->doubled[direction], g_free);
    }
}

bool bt_net_jets_is_pole (const BtNetJets *self, BtDirection along, size_t index)
{
    const BtNetLine line = bt_net_jets_line (self, along, index);
    for (size_t span = 0; span < line.spans; span++)
        if (bt_vec3_length (bt_net_line_chord (&line, self->net->points, span)) > self->resolution)
            return false;
    return true;
}

static BtBasis make_basis (const BtNetJets *self, BtDirection direction, double *knots)
{
    const size_t spans = bt_net_spans (self->net, direction);
    size_t count = 0;

    for (size_t i = 0; i <= spans; i++) {
        const int times = i == 0 || i == spans ? 4 : 1 + self->doubled[direction][i];
        for (int k = 0; k < times; k++)
            knots[count++] = self->stations[direction][i];
    }
    return (BtBasis){ 3, count - 4, knots };
}

/* The blossom at a simple knot and its two neighbours, taken on the longer span. */
static BtVec3 inner_control (const BtNetLine *line, const BtVec3 *values, const BtVec3 *slopes,
                             size_t i)
{
    const double h0 = bt_net_line_interval (line, i - 1), h1 = bt_net_line_interval (line, i);
    const size_t at = bt_net_line_at (line, i),
                 other = bt_net_line_at (line, h1 >= h0 ? i + 1 : i - 1);
    const double near = h1 >= h0 ? h0 : -h1, far = h1 >= h0 ? h1 : -h0;

    BtVec3 offset = bt_vec3_scale (bt_vec3_sub (values[at], values[other]), near / far);
    offset = bt_vec3_step (offset, (far + near) / 3, slopes[at]);
    return bt_vec3_add (values[at], bt_vec3_step (offset, near / 3, slopes[other]));
}

/* Stores the control points of one line, `stride` apart. */
static void line_controls (const BtNetLine *line, const bool *doubled, const BtVec3 *values,
                           const BtVec3 *slopes, BtVec3 *controls, size_t stride)
{
    size_t count = 0;

    for (size_t i = 0; i <= line->spans; i++) {
        const size_t at = bt_net_line_at (line, i);
        const bool is_end = i == 0 || i == line->spans;
        if (!is_end && !doubled[i]) {
            controls[stride * count++] = inner_control (line, values, slopes, i);
            continue;
        }
        if (i > 0)
            controls[stride * count++] =
                bt_vec3_step (values[at], -bt_net_line_interval (line, i - 1) / 3, slopes[at]);
        if (is_end)
            controls[stride * count++] = values[at];
        if (i < line->spans)
            controls[stride * count++] =
                bt_vec3_step (values[at], bt_net_line_interval (line, i) / 3, slopes[at]);
    }
}

BtSurface *bt_net_jets_surface (const BtNetJets *self, GError **error)
{
    const BtNet *net = self->net;
    const size_t rows = net->counts[BT_U];
    g_autofree double *u_knots = g_new (double, 2 * rows + 6);
    g_autofree double *v_knots = g_new (double, 2 * net->counts[BT_V] + 6);
    const BtBasis bases[2] = { make_basis (self, BT_U, u_knots), make_basis (self, BT_V, v_knots) };
    const size_t width = bases[BT_V].count, count = bases[BT_U].count * width;

    /* Each row and its derivative by u become splines in v; then their columns in u. */
    g_autofree BtVec3 *values = g_new (BtVec3, rows * width);
    g_autofree BtVec3 *slopes = g_new (BtVec3, rows * width);
    g_autofree BtVec3 *controls = g_new (BtVec3, count);
    for (size_t i = 0; i < rows; i++) {
        const BtNetLine row = bt_net_jets_line (self, BT_V, i);
        line_controls (&row, self->doubled[BT_V], net->points, self->vectors[BT_NET_DV],
                       values + i * width, 1);
        line_controls (&row, self->doubled[BT_V], self->vectors[BT_NET_DU],
                       self->vectors[BT_NET_TWIST], slopes + i * width, 1);
    }
    const BtNet half = { .counts = { rows, width }, .closed = { net->closed[BT_U] } };
    for (size_t j = 0; j < width; j++) {
        const BtNetLine column = bt_net_line (&half, BT_U, j, self->stations[BT_U]);
        line_controls (&column, self->doubled[BT_U], values, slopes, controls + j, width);
    }

    g_autoptr (BtSurface) surface = bt_surface_new (bases, controls, NULL, NULL);
    if (surface == NULL ||
        bt_box_size (surface->bounds) >
            BT_MAX_SWING * bt_box_size (bt_box_of (net->points, bt_net_size (net)))) {
        bt_fail (error, BT_ERROR_UNSOLVABLE,
                 _ ("the surface swings out of all bounds; shorten its tangents and twists, or use "
                    "automatic parameters"));
        return NULL;
    }
    return g_steal_pointer (&surface);
}
