#pragma once

#include "fill/space.h"

/* Sums of squares of linear expressions in the control points, and their minima over a space. */

#define BT_FILL_BLOCK 36
#define BT_FILL_ROW 40 /* that many, filled up to whole vectors */

/* The squares that involve one small set of control points. */
typedef struct {
    size_t count;
    size_t points[BT_FILL_BLOCK];
    double matrix[BT_FILL_BLOCK][BT_FILL_ROW]; /* only the lower triangle counts */
} BtFillBlock;

/* A form is an array of BtFillBlock. */
GArray *bt_fill_form_new (void);

/* The new block has a matrix of zeros for `count` points, and is valid until the next is added. */
BtFillBlock *bt_fill_form_add (GArray *form, size_t count);

/* Adds weight · (Σ shares[i] · point i)². */
void bt_fill_block_add (BtFillBlock *block, double weight, const double *shares);

/* A form factored for some of the unknowns. It borrows the space and the form. */
typedef struct BtFillSystem BtFillSystem;

/* `loose` says of each unknown whether it may change. */
BtFillSystem *bt_fill_system_new (const BtFillSpace *space, const GArray *form, const bool *loose);
void bt_fill_system_free (BtFillSystem *system);

/* Sets the loose `values` so that form - 2 Σ loads[p] · point p is least. `loads` may be NULL. An
 * unknown that the form does not determine keeps its value. */
void bt_fill_system_solve (const BtFillSystem *system, const BtVec3 *loads, BtVec3 *values);

/* How far each control point gives way to the loads. Free with g_free. */
BtVec3 *bt_fill_system_yield (const BtFillSystem *system, const BtVec3 *loads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillSystem, bt_fill_system_free)
