#include "curve/arc-length.h"

#include "core/pages.h"
#include "curve/arc-length-kernel.h"
#include "curve/span.h"

#define BATCH 64

typedef BtLengthPiece Piece;

struct BtArcLength {
    GArray *pieces;
    double total;
};

static double speed_at (const BtSpan *span, double x)
{
    BtVec3 d[2];
    bt_span_evaluate (span, x, 1, d);
    return bt_vec3_length (d[1]);
}

/* A cusp beyond the outermost node leaves the series smooth, and shows only at the end itself. */
static double series_error (const BtLegendre *series, double at_start, double at_end)
{
    for (int k = 0; k < BT_GAUSS_POINTS; k++) {
        at_start -= k % 2 == 0 ? series->terms[k] : -series->terms[k];
        at_end -= series->terms[k];
    }
    return bt_legendre_error (series) + (1 + bt_gauss_nodes[0]) * (fabs (at_start) + fabs (at_end));
}

/* A `tolerance` of zero asks for one that suits the length of this stretch. */
static void add_pieces (BtArcLength *table, const BtSpan *span, double low, double high,
                        double tolerance)
{
    const double middle = (low + high) / 2;
    const double half = (high - low) / 2;
    Piece piece = { .start = bt_span_parameter (span, low),
                    .end = bt_span_parameter (span, high),
                    .distance = table->total };
    double speeds[BT_GAUSS_POINTS];

    for (int i = 0; i < BT_GAUSS_POINTS; i++)
        speeds[i] = half * speed_at (span, middle + half * bt_gauss_nodes[i]);
    bt_legendre_fit (speeds, &piece.speed);
    tolerance = MAX (tolerance, 1e-9 * piece.speed.terms[0]);

    const double error =
        series_error (&piece.speed, half * speed_at (span, low), half * speed_at (span, high));
    if (error > tolerance && half > 1e-6) {
        add_pieces (table, span, low, middle, tolerance);
        add_pieces (table, span, middle, high, tolerance);
    } else {
        g_array_append_val (table->pieces, piece);
        table->total += 2 * piece.speed.terms[0];
    }
}

BtArcLength *bt_arc_length_new (const BtCurve *curve)
{
    BtArcLength *table = g_new0 (BtArcLength, 1);
    table->pieces = g_array_sized_new (false, false, sizeof (Piece), (guint)curve->basis.count);
    bt_pages_expect (table->pieces->data, curve->basis.count * sizeof (Piece));

    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++) {
        BtSpan span;
        if (bt_span_init (&span, curve, i))
            add_pieces (table, &span, -1, 1, 0);
    }
    return table;
}

void bt_arc_length_free (BtArcLength *table)
{
    g_array_unref (table->pieces);
    g_free (table);
}

double bt_arc_length_total (const BtArcLength *table)
{
    return table->total;
}

static const Piece *find_piece (const BtArcLength *table, double value, bool by_distance)
{
    const Piece *pieces = (const Piece *)table->pieces->data;
    size_t low = 0;
    size_t high = table->pieces->len;

    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if ((by_distance ? pieces[middle].distance : pieces[middle].start) <= value)
            low = middle;
        else
            high = middle;
    }
    return &pieces[low];
}

static double length_on (const Piece *piece, double u)
{
    double speed;

    if (u <= piece->start)
        return piece->distance;
    if (u >= piece->end)
        return piece->distance + 2 * piece->speed.terms[0];
    const double x = 2 * (u - piece->start) / (piece->end - piece->start) - 1;
    return piece->distance + bt_legendre_integral (&piece->speed, x, &speed);
}

double bt_arc_length_at (const BtArcLength *table, double u)
{
    return length_on (find_piece (table, u, false), u);
}

double bt_arc_length_walk (const BtArcLength *table, double u, size_t *cursor)
{
    const Piece *pieces = (const Piece *)table->pieces->data;

    while (*cursor + 1 < table->pieces->len && pieces[*cursor + 1].start <= u)
        (*cursor)++;
    return length_on (&pieces[*cursor], u);
}

double bt_arc_length_parameter (const BtArcLength *table, double distance)
{
    const Piece *piece = find_piece (table, distance, true);
    const double length = 2 * piece->speed.terms[0];
    const double wanted = distance - piece->distance;

    if (wanted <= 0)
        return piece->start;
    if (wanted >= length || distance >= table->total)
        return piece->end;

    /* Newton's method, kept inside a bracket. */
    double low = -1, high = 1;
    double x = 2 * wanted / length - 1;
    for (int step = 0; step < 60; step++) {
        double speed;
        const double excess = bt_legendre_integral (&piece->speed, x, &speed) - wanted;
        *(excess > 0 ? &high : &low) = x;
        const double next = speed > 0 ? x - excess / speed : INFINITY;
        const bool inside = next >= low && next <= high;
        const bool converged = inside && fabs (next - x) < 1e-7;
        x = inside ? next : (low + high) / 2;
        if (converged)
            break;
    }
    return piece->start + (x + 1) / 2 * (piece->end - piece->start);
}

static const Piece *find_piece_near (const BtArcLength *table, const Piece *near, double distance)
{
    const Piece *first = (const Piece *)table->pieces->data, *last = first + table->pieces->len - 1;

    if (near < last && distance >= near[1].distance)
        near++;
    else if (near > first && distance < near->distance)
        near--;
    return distance >= near->distance && (near == last || distance < near[1].distance)
               ? near
               : find_piece (table, distance, true);
}

void bt_arc_length_parameters (const BtArcLength *table, const double *distances, size_t count,
                               double *parameters)
{
    const Piece *pieces[BATCH], *piece = (const Piece *)table->pieces->data;

    for (size_t first = 0; first < count; first += BATCH) {
        const size_t some = MIN (BATCH, count - first);
        for (size_t i = 0; i < some; i++)
            pieces[i] = piece = find_piece_near (table, piece, distances[first + i]);
        BT_KERNEL_PICK (bt_length_pieces_invert)
        (pieces, distances + first, some, parameters + first);
        for (size_t i = first; i < first + some; i++)
            if (isnan (parameters[i]))
                parameters[i] = bt_arc_length_parameter (table, distances[i]);
    }
}
