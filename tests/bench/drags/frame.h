#pragma once

#include "window/window.h"

typedef enum {
    STAGE_MODEL,  /* the pointer's event, with the recomputation */
    STAGE_PANELS, /* the inspector and the other panels: figures, layout and text */
    STAGE_CANVAS,
    STAGE_PLOT,
    STAGE_OVERLAY, /* the lines and handles of the 3D view */
    STAGE_BUFFERS, /* meshes, and the filling of GL buffers */
    STAGE_RASTER,  /* GL's draw calls, which are no part of a step's time */
    STAGE_COUNT
} Stage;

/* By the thread's processor time if `cpu`, or else by the wall's clock. */
void frame_choose_clock (bool cpu);
double frame_milliseconds (void);

/* Runs the main loop until the window has drawn all that it has to. */
void frame_settle (BtWindow *window);

/* Takes the window through the phases of one frame, and adds their milliseconds to `times`. It
 * ends with the pixels of each view that asked to be drawn. Putting the widgets together on the
 * screen is left out. */
void frame_run (BtWindow *window, double times[STAGE_COUNT]);

/* Writes what the window shows as PNG. */
void frame_save (BtWindow *window, const char *path);
