#pragma once

#include "scene.h"

/* A curve in the styles of its stretches; dimmed and dashed if it is out of date. */
void bt_outline_curve (cairo_t *cr, const BtScene *scene, const BtObject *object, BtColour colour,
                       double width);
void bt_outline_polygon (cairo_t *cr, const BtScene *scene, const BtCurve *curve);
/* Adds the four edges to the path. */
void bt_outline_add_edges (cairo_t *cr, const BtViewport *viewport, const BtSurface *surface);
/* The edges of its patches, over the shading. */
void bt_outline_seams (cairo_t *cr, const BtScene *scene, const BtObject *object);
/* An object that another has taken the place of: a dashed curve, or dashed edges. */
void bt_outline_superseded (cairo_t *cr, const BtScene *scene, const BtObject *object);
/* A surface as its edges and silhouette, and unless sections show it, a few faint lines on it. */
void bt_outline_surface (cairo_t *cr, const BtScene *scene, const BtObject *object);
