#pragma once

#include "star/star-net.h"

/* Two patches share their tangent planes along a seam C if a A + b B + c C′ = 0, where A and B are
 * their derivatives away from it, and a and b are positive. For given polynomials a, b and c, the
 * gluing, this is linear in the control points. Kahmann's condition is the case of constant a and
 * b and linear c. */
#define BT_GLUE_TERMS 3

typedef struct {
    int degree;                      /* of a and b; c has one more */
    double bezier[BT_GLUE_TERMS][4]; /* of a, b and c */
} BtStarGlue;

/* a A, b B and c C′. */
void bt_star_glue_terms (const BtStarGlue *glue, double parameter, BtStarTerm terms[BT_GLUE_TERMS]);

/* A first gluing for each seam, from the tangents at its ends. Whatever the edges that are kept,
 * coefficient 1 of a and b and coefficients 1 and 2 of c are free. Kept edges that are all but
 * tangent to one plane are moved into it. Fails as bt_star_join does for a vertex or a kink. */
bool bt_star_glue_guess (BtStarNet *net, bool keep_edges, BtStarGlue *glues, GError **error);

/* An array of BtStarStation: a condition that holds at these holds all along every seam. */
GArray *bt_star_glue_stations (const BtStarNet *net, int glue_degree);
