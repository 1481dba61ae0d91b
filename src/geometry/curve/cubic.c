#include "curve/cubic.h"

#include <string.h>

/* The unknowns are offsets from the first point, so that a constant coordinate stays exact and
 * data far from the origin keep their digits. Slot k has row k - 1. */

/* The span at the start (0) or the end (1), and its share in the two spans there. */
static double end_interval (const BtCubic *self, int end)
{
    const double *knots = self->basis.knots + (end == 0 ? 3 : self->spans + 2);
    return knots[1] - knots[0];
}

static double end_share (const BtCubic *self, int end)
{
    const double *knots = self->basis.knots + (end == 0 ? 3 : self->spans + 1);
    return end_interval (self, end) / (knots[2] - knots[0]);
}

/* The right-hand side of (1 - f) h C′ ± f h² C″ / 4 = (1 - f) h derivative. */
static BtVec3 end_value (const BtCubic *self, int end, BtVec3 offset, BtVec3 derivative)
{
    const double freedom = self->freedoms[end];
    const double reach = (end == 0 ? 1 : -1) * (1 - freedom) * end_interval (self, end) / 3;
    if (self->response != NULL)
        return offset;
    return bt_vec3_step (bt_vec3_scale (offset, 1 - freedom / 2), reach, derivative);
}

/* The inner rows are values of B-splines, a totally positive matrix that needs no pivoting. */
static void factor (BtCubic *self)
{
    const BtCubicRows rows = self->rows;
    const size_t spans = self->spans;
    const double first = self->freedoms[0] * end_share (self, 0) / 2;
    const double last = self->freedoms[1] * end_share (self, 1) / 2;

    rows.scale[0] = 1 / (1 - self->freedoms[0] / 2 + first);
    rows.before[0] = rows.after[spans] = 0;
    rows.after[0] = -first * rows.scale[0];
    BT_KERNEL_PICK (bt_cubic_factor) (self->basis.knots + 3, spans, rows);
    rows.scale[spans] = 1 / (1 - self->freedoms[1] / 2 + last + last * rows.after[spans - 1]);
    rows.before[spans] = -last * rows.scale[spans];
}

static void find_response (const BtCubic *self, double *response)
{
    const size_t spans = self->spans;

    response[0] = response[spans + 2] = 0;
    response[1] = end_interval (self, 0) / 3;
    for (size_t k = 2; k <= spans; k++)
        response[k] = -self->rows.before[k - 1] * response[k - 1];
    response[spans + 1] = -end_interval (self, 1) / 3;
    for (size_t k = spans; k > 1; k--)
        response[k] -= self->rows.after[k - 1] * response[k + 1];
}

void bt_cubic_init (BtCubic *self, const double *stations, size_t spans, bool closed,
                    const double freedoms[2])
{
    const size_t size = spans + 1;
    double *room = g_new (double, 4 * size + 6 + (closed ? size + 2 : 0));
    double *knots = room + 3 * size;

    *self = (BtCubic){ .basis = { 3, spans + 3, knots },
                       .spans = spans,
                       .rows = { room, room + size, room + 2 * size } };
    for (int end = 0; freedoms != NULL && !closed && end < 2; end++)
        self->freedoms[end] = freedoms[end];
    memcpy (knots + 3, stations, (spans + 1) * sizeof (double));
    for (size_t k = 0; k < 3; k++) {
        knots[k] = stations[0];
        knots[spans + 4 + k] = stations[spans];
    }
    factor (self);
    if (closed) {
        find_response (self, knots + spans + 7);
        self->response = knots + spans + 7;
    }
}

void bt_cubic_clear (BtCubic *self)
{
    g_clear_pointer (&self->rows.scale, g_free);
}

/* The derivative at the seam that makes C″ continuous there. `second` and `last` are the third
 * control points from each end, as offsets, of the spline that stands still at its seam. */
static BtVec3 seam_derivative (const BtCubic *self, BtVec3 second, BtVec3 last)
{
    const double *response = self->response;
    const size_t spans = self->spans;
    const double h0 = end_interval (self, 0), h1 = end_interval (self, 1);
    const double w0 = end_share (self, 0) / (h0 * h0), w1 = end_share (self, 1) / (h1 * h1);
    const double jump = w0 * (response[2] - response[1]) - 1 / (3 * h0) -
                        w1 * (response[spans] - response[spans + 1]) - 1 / (3 * h1);

    return bt_vec3_step (bt_vec3_scale (last, w1 / jump), -w0 / jump, second);
}

static inline BtVec3 eliminate (BtCubicRows rows, size_t k, BtVec3 value, BtVec3 previous)
{
    return bt_vec3_step (bt_vec3_scale (value, rows.scale[k]), -rows.before[k], previous);
}

void bt_cubic_solve (const BtCubic *self, BtVec3 *slots)
{
    const size_t spans = self->spans;
    const BtCubicRows rows = self->rows;
    const BtVec3 origin = slots[0], zero = { 0, 0, 0 };
    const BtVec3 shift = self->response != NULL ? zero : origin;
    BtVec3 carry = slots[1] = eliminate (rows, 0, end_value (self, 0, zero, slots[1]), zero);

    for (size_t k = 2; k <= spans; k++)
        slots[k] = carry = eliminate (rows, k - 1, bt_vec3_sub (slots[k], origin), carry);
    carry = eliminate (
        rows, spans, end_value (self, 1, bt_vec3_sub (slots[spans + 2], origin), slots[spans + 1]),
        carry);
    slots[spans + 1] = bt_vec3_add (carry, shift);
    for (size_t k = spans; k > 0; k--) {
        carry = bt_vec3_step (slots[k], -rows.after[k - 1], carry);
        slots[k] = bt_vec3_add (carry, shift);
    }
    if (self->response == NULL)
        return;

    const BtVec3 seam = seam_derivative (self, slots[2], slots[spans]);
    for (size_t k = 1; k <= spans + 1; k++)
        slots[k] = bt_vec3_add (origin, bt_vec3_step (slots[k], self->response[k], seam));
}

static void close_columns (const BtCubic *self, BtVec3 *slots, size_t width)
{
    g_autofree BtVec3 *seams = g_new (BtVec3, width);

    for (size_t j = 0; j < width; j++)
        seams[j] = seam_derivative (self, slots[2 * width + j], slots[self->spans * width + j]);
    for (size_t k = 1; k <= self->spans + 1; k++)
        for (size_t j = 0; j < width; j++)
            slots[k * width + j] = bt_vec3_add (
                slots[j], bt_vec3_step (slots[k * width + j], self->response[k], seams[j]));
}

void bt_cubic_solve_columns (const BtCubic *self, BtVec3 *slots, size_t width)
{
    const size_t spans = self->spans;
    const bool closed = self->response != NULL;
    const BtVec3 zero = { 0, 0, 0 }, *origins = slots;
    BtVec3 *line = slots + width;

    for (size_t j = 0; j < width; j++)
        line[j] = eliminate (self->rows, 0, end_value (self, 0, zero, line[j]), zero);
    for (size_t k = 1; k < spans; k++, line += width)
        BT_KERNEL_PICK (bt_cubic_eliminate)
    (&line[width].x, &origins->x, &line->x, 3 * width, self->rows.scale[k], self->rows.before[k]);
    for (size_t j = 0; j < width; j++)
        line[width + j] = eliminate (
            self->rows, spans,
            end_value (self, 1, bt_vec3_sub (line[2 * width + j], origins[j]), line[width + j]),
            line[j]);

    for (size_t k = spans; k > 0; k--, line -= width)
        BT_KERNEL_PICK (bt_cubic_substitute)
    (&line->x, &line[width].x, closed ? NULL : &origins->x, 3 * width, self->rows.after[k - 1]);
    if (closed)
        close_columns (self, slots, width);
    for (size_t j = 0; !closed && j < width; j++)
        slots[width + j] = bt_vec3_add (slots[width + j], origins[j]);
}
