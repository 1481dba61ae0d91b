#pragma once

#include "fill/rim.h"
#include "fill/system.h"

/* The least energy over the domain still shows how the domain lies on the hole: uneven sides leave
 * wobbles, and a sphere comes out flat. This lowers the energy of the shape itself, by moving `net`
 * along the loop's normal. It holds what bt_fill_rim_loose holds for `order`, and makes no fold. */
void bt_fill_polish (const BtFillLoop *loop, const BtFillRim *rim, int order, BtVec3 *net);

/* What the polishing of one draft leaves to the next. It starts as all zeros. */
typedef struct {
    GArray *form;
    BtFillSystem *system; /* of the first draft's step */
    BtVec3 area;          /* of that draft's loop */
    BtVec3 *rough;        /* the last net before it was polished */
    double *lifts;        /* mm: how far each of its points has been moved along the normal */
} BtFillPolishing;

/* One step on from the last draft, with the matrix of an earlier one while the hole is much the
 * same. `space` and `loose` must stay the same until `polishing` is cleared. */
void bt_fill_polish_draft (BtFillPolishing *polishing, const BtFillLoop *loop,
                           const BtFillSpace *space, const bool *loose, int order, BtVec3 *net);
void bt_fill_polishing_clear (BtFillPolishing *polishing);
