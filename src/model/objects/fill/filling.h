#pragma once

#include "hole/hole.h"

/* What a fill's shape knows besides its patches. */
struct BtFilling {
    BtFillContext *context; /* handed on to the next shape, which leaves NULL here */
    BtHoleFrame frame;
    size_t sides;
    bool has_neighbours;
    BtVec3 centre, normal;
    double gap, angle, curvature_jump; /* as in BtFill */
};

static inline void bt_filling_free (struct BtFilling *filling)
{
    g_clear_pointer (&filling->context, bt_fill_context_free);
    g_free (filling);
}
