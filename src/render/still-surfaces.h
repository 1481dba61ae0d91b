#pragma once

#include "scene.h"

/* Neither selected, nor changed by the edit under way. */
bool bt_surface_is_still (const BtScene *scene, const BtObject *object);

/* A record of the shown surfaces that are still, and of the view of them.
 * It tells whether a picture of them still holds. It starts as all zeros. */
typedef struct {
    GPtrArray *shapes; /* held, so that no others take their addresses */
    BtViewport viewport;
} BtStillSurfaces;

/* True if the record had to change. */
bool bt_still_surfaces_update (BtStillSurfaces *still, const BtScene *scene);
void bt_still_surfaces_clear (BtStillSurfaces *still);

/* Whether two views differ at most in their centres. */
bool bt_viewports_are_alike (const BtViewport *a, const BtViewport *b);
