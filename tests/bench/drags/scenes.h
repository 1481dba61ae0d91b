#pragma once

#include "window/window.h"

/* A document, and what the pointer does to it. */
typedef struct {
    const char *name, *title;
    BtDocument *(*make) (void);
    /* Called once the window shows the document. Selects, sets up the views, and returns the place
     * in space where the button goes down. */
    BtVec3 (*aim) (BtWindow *window);
    bool solid;      /* the pointer is in the 3D view, not on the canvas */
    bool pans;       /* it holds the middle button, and the document stays as it is */
    bool on_request; /* too slow to set up for every run: it runs only when named */
} DragScene;

/* One file a scene. */
#define DRAG_SCENES(X)                                                                             \
    X (long_curve)                                                                                 \
    X (spiral)                                                                                     \
    X (blend)                                                                                      \
    X (net)                                                                                        \
    X (fill)                                                                                       \
    X (fill_side)                                                                                  \
    X (panel)                                                                                      \
    X (two_panels)                                                                                 \
    X (large_net)                                                                                  \
    X (large_net_pan)                                                                              \
    X (many_curves)                                                                                \
    X (among_10)                                                                                   \
    X (among_1000)                                                                                 \
    X (surfaces_10)                                                                                \
    X (surfaces_1000)                                                                              \
    X (million_points)

#define DRAG_DECLARE(name) extern const DragScene drag_##name;
DRAG_SCENES (DRAG_DECLARE)

/* Ends the program on failure. */
BtDocument *drag_read_example (const char *name);

/* Selects the object, and returns the position of one of its handles. */
BtVec3 drag_aim_at (BtWindow *window, BtId object, int part, size_t index);

/* Adds an interpolating curve through `count` points of `place`, which runs over [0, 1]. */
BtId drag_add_curve (BtDocument *document, size_t count, BtVec3 (*place) (double t), BtVec3 shift);
