#pragma once

#include "scene.h"
#include "still-surfaces.h"
#include "views/gl-target.h"

/* The colour and depth of the surfaces that an edit leaves alone. It starts as all zeros. */
typedef struct {
    BtGlTarget target;
    BtStillSurfaces surfaces;
    BtBox bounds; /* that the camera was set by */
    const BtTheme *theme;
    BtValue display[BT_DISPLAY_COUNT];
} BtStillShading;

typedef enum {
    BT_STILL_UNUSED, /* all the surfaces are to be drawn */
    BT_STILL_STALE,  /* the still ones are to be drawn into the target first */
    BT_STILL_READY
} BtStillState;

/* Starts a frame of so many device pixels. Stores the `bounds` to set the camera by. */
BtStillState bt_still_shading_check (BtStillShading *still, const BtScene *scene, int width,
                                     int height, BtBox *bounds);
void bt_still_shading_clear (BtStillShading *still);
