#pragma once

#include <glib.h>
#include <stdbool.h>

/* Sparse linear conditions M x = b, to be met by the move of least Σ dx² / mobility. It solves
 * (M W Mᵀ + slack) y = b - M x by Cholesky's method within the envelope of the matrix. A trace of
 * slack in every condition lets them depend on each other, as they do round an even vertex. */
typedef struct BtLeastMove BtLeastMove;

/* Borrows `mobility`, in which 0 holds an unknown still. */
BtLeastMove *bt_least_move_new (const double *mobility, size_t unknowns);
void bt_least_move_free (BtLeastMove *system);

/* Begins a condition. Missing it by r costs r² / slack. Conditions are eliminated by ascending
 * `rank`, which is quick if those that share unknowns are close in rank, or last. */
void bt_least_move_begin (BtLeastMove *system, double value, double slack, double rank);
void bt_least_move_add (BtLeastMove *system, size_t unknown, double factor);

size_t bt_least_move_count (const BtLeastMove *system);

/* Comes between the last condition and the functions below. */
void bt_least_move_factor (BtLeastMove *system);

/* Moves `x`, and returns the cost. */
double bt_least_move_solve (const BtLeastMove *system, double *x);

/* M x - b, for each condition in the order given. */
void bt_least_move_misses (const BtLeastMove *system, const double *x, double *misses);

/* Maps misses linearly to a vector whose square is the cost of mending them. */
void bt_least_move_whiten (const BtLeastMove *system, const double *misses, double *whitened);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtLeastMove, bt_least_move_free)
