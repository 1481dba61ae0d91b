#pragma once

#include "property.h"

typedef struct BtObject BtObject;

typedef enum {
    BT_FIGURE_COUNT,
    BT_FIGURE_NUMBER,
    BT_FIGURE_LENGTH,
    BT_FIGURE_CURVATURE,
    BT_FIGURE_AREA,
    BT_FIGURE_VOLUME,
    BT_FIGURE_GAUSSIAN,
    BT_FIGURE_PERCENT,
    BT_FIGURE_ANGLE,  /* in degrees */
    BT_FIGURE_CHOICE, /* reports give the name of `choice`, the window its label */
} BtFigureKind;

/* A measured property of a shape, in millimetres. */
typedef struct {
    const char *key;   /* in reports */
    const char *label; /* untranslated; NULL keeps it out of the window */
    BtFigureKind kind;
    double value;
    const BtChoice *choice;
} BtFigure;

void bt_figures_add (GArray *figures, const char *key, const char *label, BtFigureKind kind,
                     double value);

/* An array of BtFigure; empty while the object has no shape. */
GArray *bt_object_figures (const BtObject *object);

char *bt_figure_format (const BtFigure *figure, BtUnit unit);
