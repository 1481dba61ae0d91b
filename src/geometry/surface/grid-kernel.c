#include "surface/grid-kernel.h"

#include "surface/grid-lanes.h"

/* Mixes the rows of `net` that the line depends on, each `length` numbers long, into one for each
 * derivative. Offsets from the first row keep the derivatives exact where rows coincide. */
BT_INLINE void mix_rows (const BtGridLine *line, size_t degree, const double *net,
                         const double *origins, size_t length, int order, double *mixed)
{
    const double *first = net + (line->span - degree) * length;
    size_t at = 0;

    for (; at + BT_LANES <= length; at += BT_LANES) {
        const BtLanes base = bt_lanes_load (first + at);
        BtLanes sums[3] = { base - bt_lanes_load (origins + at) };
        for (size_t i = 1; i <= degree; i++) {
            const BtLanes offset = bt_lanes_load (first + i * length + at) - base;
            BT_UNROLL
            for (int k = 0; k <= order; k++)
                sums[k] += line->values[k][i] * offset;
        }
        BT_UNROLL
        for (int k = 0; k <= order; k++)
            bt_lanes_store (mixed + (size_t)k * length + at, sums[k]);
    }
    for (; at < length; at++) {
        for (int k = 0; k <= order; k++) {
            double sum = k == 0 ? first[at] - origins[at] : 0;
            for (size_t i = 1; i <= degree; i++)
                sum += line->values[k][i] * (first[i * length + at] - first[at]);
            mixed[(size_t)k * length + at] = sum;
        }
    }
}

/* The jets of `axes` coordinates at BT_LANES points of a block. A control point of `curve` has
 * `stride` coordinates. */
BT_INLINE void sum_terms (const BtGrid *grid, size_t block, size_t lane, const double *curve,
                          size_t stride, size_t axes, int order, BtLanes sums[][BT_JET_PARTS])
{
    const size_t length = stride * grid->surface->bases[BT_V].count;

    BT_UNROLL
    for (size_t axis = 0; axis < axes; axis++) {
        BT_UNROLL
        for (size_t part = 0; part < BT_JET_PARTS; part++)
            sums[axis][part] = bt_lanes_all (0);
    }
    for (size_t term = grid->starts[block]; term < grid->starts[block + 1]; term++) {
        const double *control = curve + stride * grid->columns[term];
        const BtLanes share = bt_lanes_load (&grid->shares[term].values[0][lane]),
                      slope = bt_lanes_load (&grid->shares[term].values[1][lane]),
                      bend = bt_lanes_load (&grid->shares[term].values[2][lane]);
        BT_UNROLL
        for (size_t axis = 0; axis < axes; axis++) {
            sums[axis][BT_JET_POSITION] += share * control[axis];
            sums[axis][BT_JET_DU] += share * control[length + axis];
            sums[axis][BT_JET_DV] += slope * control[axis];
            if (order > 1) {
                sums[axis][BT_JET_DUU] += share * control[2 * length + axis];
                sums[axis][BT_JET_DUV] += slope * control[length + axis];
                sums[axis][BT_JET_DVV] += bend * control[axis];
            }
        }
    }
}

/* From the jet of w S to that of S, by Leibniz's rule. */
BT_INLINE void divide (BtLanes *s, const BtLanes *w, BtLanes inverse)
{
    const BtLanes at = s[BT_JET_POSITION] * inverse,
                  du = (s[BT_JET_DU] - w[BT_JET_DU] * at) * inverse,
                  dv = (s[BT_JET_DV] - w[BT_JET_DV] * at) * inverse;

    s[BT_JET_POSITION] = at;
    s[BT_JET_DU] = du;
    s[BT_JET_DV] = dv;
    s[BT_JET_DUU] = (s[BT_JET_DUU] - w[BT_JET_DUU] * at - 2 * w[BT_JET_DU] * du) * inverse;
    s[BT_JET_DUV] =
        (s[BT_JET_DUV] - w[BT_JET_DUV] * at - w[BT_JET_DU] * dv - w[BT_JET_DV] * du) * inverse;
    s[BT_JET_DVV] = (s[BT_JET_DVV] - w[BT_JET_DVV] * at - 2 * w[BT_JET_DV] * dv) * inverse;
}

BT_INLINE void evaluate_block (const BtGrid *grid, size_t block, const double *curve, int order,
                               bool rational, BtJetBlock *jets)
{
    /* As many coordinates at once as there are registers for. */
    const size_t axes = BT_LANES == 8 || order == 1 ? 3 : 1;
    const size_t parts = order == 1 ? BT_JET_DUU : BT_JET_PARTS;

    for (size_t lane = 0; lane < BT_BLOCK; lane += BT_LANES) {
        BtLanes sums[3][BT_JET_PARTS], weight[1][BT_JET_PARTS], inverse = { 0 };
        if (rational) {
            sum_terms (grid, block, lane, curve + 9 * grid->surface->bases[BT_V].count, 1, 1, order,
                       weight);
            inverse = 1 / weight[0][BT_JET_POSITION];
        }
        BT_UNROLL
        for (size_t first = 0; first < 3; first += axes) {
            sum_terms (grid, block, lane, curve + first, 3, axes, order, sums);
            BT_UNROLL
            for (size_t k = 0; k < axes; k++) {
                if (rational)
                    divide (sums[k], weight[0], inverse);
                sums[k][BT_JET_POSITION] += bt_vec3_get (grid->origin, (BtAxis)(first + k));
                BT_UNROLL
                for (size_t part = 0; part < parts; part++)
                    bt_lanes_store (&jets->at[part][first + k][lane], sums[k][part]);
            }
        }
    }
}

BT_INLINE void stream_block (const BtJetBlock *from, int order, BtJetBlock *to)
{
    const size_t count = (size_t)(order == 1 ? BT_JET_DUU : BT_JET_PARTS) * 3 * BT_BLOCK;

    BT_UNROLL
    for (size_t k = 0; k < count; k += BT_LANES)
        bt_lanes_stream ((double *)to + k, bt_lanes_load ((const double *)from + k));
}

BT_INLINE void evaluate_row (const BtGrid *grid, size_t row, double *curve, int order,
                             bool rational, BtJetBlock *blocks, bool stream)
{
    const BtSurface *surface = grid->surface;
    const BtGridLine *line = &grid->lines[BT_U][row];
    const size_t degree = (size_t)surface->bases[BT_U].degree, width = surface->bases[BT_V].count;
    BtJetBlock staged;

    mix_rows (line, degree, (const double *)(rational ? grid->weighted : surface->points),
              grid->origins, 3 * width, order, curve);
    if (rational)
        mix_rows (line, degree, surface->weights, grid->origins, width, order, curve + 9 * width);
    for (size_t block = 0; block < grid->blocks; block++) {
        if (stream)
            bt_lanes_prepare_stream (&blocks[block], sizeof (BtJetBlock));
        evaluate_block (grid, block, curve, order, rational, stream ? &staged : &blocks[block]);
        if (stream)
            stream_block (&staged, order, &blocks[block]);
    }
    if (stream)
        bt_lanes_end_stream ();
}

void BT_KERNEL (bt_grid_row) (const BtGrid *grid, size_t row, double *curve, BtJetBlock *blocks,
                              bool stream)
{
    if (grid->surface->rational && grid->order > 1)
        evaluate_row (grid, row, curve, 2, true, blocks, stream);
    else if (grid->surface->rational)
        evaluate_row (grid, row, curve, 1, true, blocks, stream);
    else if (grid->order > 1)
        evaluate_row (grid, row, curve, 2, false, blocks, stream);
    else
        evaluate_row (grid, row, curve, 1, false, blocks, stream);
}

void BT_KERNEL (bt_grid_vertices) (BtGridReader *reader, size_t row, const double *widths,
                                   BtMeshVertex *vertices)
{
    const BtGrid *grid = reader->grid;
    const BtJetBlock *jets = bt_grid_read (reader, row);
    const BtLanes width = bt_lanes_all (bt_grid_row_width (grid, row));

    for (size_t j = 0; j < grid->counts[BT_V]; j += BT_LANES) {
        const BtLanes3 du = bt_lanes3_scale (bt_row_lanes (jets, j, BT_JET_DU), width),
                       dv = bt_lanes3_scale (bt_row_lanes (jets, j, BT_JET_DV),
                                             bt_lanes_load (widths + j)),
                       cross = bt_lanes3_cross (du, dv),
                       position = bt_row_lanes (jets, j, BT_JET_POSITION);
        const BtLanes length = bt_lanes_sqrt (bt_lanes3_dot (cross, cross));
        const BtLanes3 normal = bt_lanes3_scale (cross, 1 / length);
        const unsigned regular =
            bt_mask_bits (length > 1e-6 * (bt_lanes3_dot (du, du) + bt_lanes3_dot (dv, dv)) +
                                       reader->grid->noise);
        const size_t count = MIN (BT_LANES, grid->counts[BT_V] - j);

        const BtLanes fields[] = {
            position.x, position.y, position.z, normal.x, normal.y, normal.z
        };
        G_STATIC_ASSERT (sizeof fields == BT_LANES * sizeof (BtMeshVertex));
        bt_lanes_store_records ((double *)(vertices + j), fields, G_N_ELEMENTS (fields), count);
        for (size_t k = 0; regular != BT_ALL_LANES && k < count; k++) {
            if (regular >> k & 1)
                continue;
            const BtGridLine *u = &grid->lines[BT_U][row], *v = &grid->lines[BT_V][j + k];
            const BtJet jet = bt_surface_grid_jet (grid->surface, u, v, 1);
            vertices[j + k] =
                (BtMeshVertex){ jet.position, bt_surface_grid_normal (grid->surface, u, v, &jet) };
        }
    }
}

BT_INLINE BtLanes3 cross_at (const BtJetBlock *jets, size_t column)
{
    return bt_lanes3_cross (bt_row_lanes (jets, column, BT_JET_DU),
                            bt_row_lanes (jets, column, BT_JET_DV));
}

void BT_KERNEL (bt_grid_add_areas) (BtGridReader *reader, size_t row, const double factors[3],
                                    double *sums)
{
    const BtJetBlock *jets = bt_grid_read (reader, row);
    const size_t count = reader->grid->blocks * BT_BLOCK;

    for (size_t j = 0; j < count; j += BT_LANES) {
        const BtLanes3 cross = cross_at (jets, j);
        const BtLanes element = bt_lanes_sqrt (bt_lanes3_dot (cross, cross));
        BT_UNROLL
        for (size_t k = 0; k < 3; k++)
            bt_lanes_store (sums + k * count + j,
                            bt_lanes_load (sums + k * count + j) + factors[k] * element);
    }
}

BtVec3 BT_KERNEL (bt_grid_flux) (BtGridReader *reader, size_t row, const double *weights,
                                 BtVec3 origin)
{
    const BtJetBlock *jets = bt_grid_read (reader, row);
    BtLanes3 sum = { 0 };

    for (size_t j = 0; j < reader->grid->counts[BT_V]; j += BT_LANES) {
        const BtLanes3 n = cross_at (jets, j),
                       p = bt_lanes3_sub (bt_row_lanes (jets, j, BT_JET_POSITION),
                                          bt_lanes3_all (origin));
        sum = bt_lanes3_step (sum, bt_lanes_load (weights + j),
                              (BtLanes3){ p.x * n.x, p.y * n.y, p.z * n.z });
    }
    return bt_lanes3_sum (sum);
}
