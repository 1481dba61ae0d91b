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

/* Connects pointer and keys. A right click opens the menu that `make_menu` makes then. */
void bt_view_take_input (BtView *view, GMenuModel *(*make_menu) (BtEditor *editor));
