#pragma once

#include "analysis/trace.h"
#include "document.h"

/* The analysis of a document's surfaces that its display settings ask for. All views share it. It
 * is worked out on demand; during an edit its planes and scales hold still, so that what moves in a
 * picture is the shape. */

/* Sections by BtAxis, then iso-curves. */
typedef enum {
    BT_LINES_STATIONS,
    BT_LINES_BUTTOCKS,
    BT_LINES_WATERLINES,
    BT_LINES_U,
    BT_LINES_V,
    BT_LINES_COUNT,
} BtLines;

#define BT_MAX_SECTIONS 100

/* The place on a surface that was last pointed at. */
typedef struct {
    BtId object;
    double u, v;
    bool pointed; /* the pointer is still there */
    bool marked;  /* the pointer is on the plot, at the place `mark` */
    BtVec3 mark;
    size_t patch;
} BtProbe;

BtProbe *bt_study_probe (const BtDocument *document);

/* The same, after moving it to the middle of `surface` if it was on another. */
BtProbe *bt_study_probe_on (const BtObject *surface);

/* The patch of `surface` that the probe is on, or its first. */
const BtShape *bt_study_probed_patch (const BtObject *surface);

/* Whether the object is a surface on show. The error map leaves out the references. */
bool bt_study_shows (const BtObject *object);
/* Of those surfaces. */
BtBox bt_study_bounds (const BtDocument *document);

/* One family of lines on all of them, whether or not it is switched on. Valid until the document
 * changes. `typical` is a curvature that most of them stay below. */
const GArray *bt_study_lines (const BtDocument *document, BtLines lines, double *typical);
double bt_trace_typical_curvature (const GArray *trace);

/* Whether the plot shows lines on this object: a surface that no single curve shapes. */
bool bt_study_plots (const BtObject *object);

/* The line of the family that the plot shows, through the probe if that is on the surface, and else
 * through its middle. Stores that place. Returns a new trace. */
GArray *bt_study_plotted_line (const BtObject *surface, BtVec3 *through);

/* The map's value at each vertex of one patch's mesh, in mm, 1/mm, 1/mm² or as a share. NULL where
 * no map is on, or the surface has none. Free with g_free. */
double *bt_study_values (const BtObject *surface, size_t patch);
/* The size of value that gets the strongest colour; 0 if no surface has a map. */
double bt_study_limit (const BtDocument *document);
