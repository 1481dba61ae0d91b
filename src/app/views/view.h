#pragma once

#include "scene.h"
#include "widgets/panel.h"

typedef enum {
    BT_GRIP_NONE,
    BT_GRIP_TOOL,
    BT_GRIP_PAN,
    BT_GRIP_ORBIT
} BtGrip;

/* A view of the document to work in: the canvas, or the layer of curves and handles over the shaded
 * surfaces. */
typedef struct {
    BtPanel base;
    BtViewport viewport;
    BtSceneCache cache;
    bool solid;
    GtkWidget *shading; /* the GtkGLArea beneath a solid view, unless OpenGL is missing */
    BtVec3 vertical;    /* the axis that stays upright in an orbit */
    BtPlane plane;      /* the document's, when it was last looked at */
    bool keeps_fit;     /* it goes on showing everything, until the designer takes over */
    bool shows_bending;
    GtkWidget *menu;
    GMenuModel *(*make_menu) (BtEditor *editor);

    /* The pointer. */
    BtGrip grip;
    guint button;
    BtPointer pointer;
    double travel; /* since the press */
    BtVec3 pivot;
    BtVec3 unpanned; /* the fraction of a pixel that the view lags by */
    double pinch;
    double last_x, last_y; /* of the real pointer, for which the crosshair may stand in */

    bool has_crosshair;
    BtVec3 crosshair;
    BtMode mode;       /* the editor's, at the last refresh */
    char *description; /* for screen readers */
    bool is_described; /* otherwise that is out of date */
} BtView;

BtView *bt_view_new (BtEditor *editor, bool solid);

/* Takes the standard direction for the document, and fits. */
void bt_view_reset (BtView *view);
void bt_view_fit (BtView *view);
void bt_view_look_at (BtView *view, BtPlane plane);
void bt_view_zoom (BtView *view, double factor, double x, double y);
/* Whether all of the box is in sight, at a size that can be made out. */
bool bt_view_shows (const BtView *view, BtBox box);
/* After the viewport has been changed on the designer's behalf. */
void bt_view_moved (BtView *view);

/* Pans if the point is out of sight. */
void bt_view_reveal (BtView *view, BtVec3 point);
/* The pixel of the crosshair or the selection, or else of the middle. */
BtVec3 bt_view_place_of_interest (const BtView *view);
void bt_view_queue_description (BtView *view);

/* A press and release of the first button at `view->pointer`. */
void bt_view_click (BtView *view);
/* The context menu for the selection. */
void bt_view_show_menu (BtView *view, BtVec3 pixel);
/* Makes it the view's child, which gives the keys back when it closes. */
void bt_view_attach_popover (BtView *view, GtkWidget *popover);
bool bt_key_asks_for_menu (guint key, GdkModifierType state);
/* A handler of "key-pressed". */
gboolean bt_view_press_key (BtView *view, guint key, guint code, GdkModifierType state);

/* Connects pointer and keys. A right click opens the menu that `make_menu` makes then. */
void bt_view_take_input (BtView *view, GMenuModel *(*make_menu) (BtEditor *editor));
