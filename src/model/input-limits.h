#pragma once

#include "core/basis.h"
#include "core/error.h"

/* How much Batten takes in, as docs/limits.md lists it. The degree ends at BT_MAX_DEGREE and a
 * coordinate at BT_MAX_COORDINATE, which the engine defines. */
enum {
    /* Any file */
    BT_LIMIT_MEBIBYTES = 512,
    BT_LIMIT_VALUES = 30000000, /* cells, numbers of JSON, groups of DXF, parameters of IGES */
    BT_LIMIT_OBJECTS = 1000000,
    BT_LIMIT_NAME = 255, /* letters kept of a name that many objects may share */

    /* Tables */
    BT_LIMIT_ROWS = 5000000,
    BT_LIMIT_NOTE = 4000, /* bytes of a label or a note that is searched for a scale or a length */
    BT_LIMIT_MATRIX_CELLS = 5000000, /* with the empty ones */
    BT_LIMIT_OFFSETS_SIDE = 1000,    /* rows or columns of what can be a table of offsets */

    /* Documents and SVG */
    BT_LIMIT_ELEMENTS = 5000000,
    BT_LIMIT_ATTRIBUTES = 256, /* of one element */
    BT_LIMIT_DOCUMENT_DEPTH = 32,
    BT_LIMIT_SVG_DEPTH = 256,
    BT_LIMIT_SVG_USE_DEPTH = 300,     /* the same, going through <use> */
    BT_LIMIT_SVG_COPIED = 8000000,    /* bytes that <use> repeats */
    BT_LIMIT_SVG_EXPANDED = 16000000, /* bytes that the DTD adds */
    BT_LIMIT_SVG_DEFAULTS = 32,       /* attributes to which the DTD gives a value */
    BT_LIMIT_SVG_CURVES = 20000,
    BT_LIMIT_SVG_SEGMENTS = 2000000, /* of one shape */

    BT_LIMIT_JSON_DEPTH = 64,
    BT_LIMIT_JSON_MEMBERS = 1000, /* of one object */

    /* The added entities and values are those of copies, beyond what the file itself has. */
    BT_LIMIT_DXF_DEPTH = 100,
    BT_LIMIT_DXF_ADDED_ENTITIES = 200000,
    BT_LIMIT_DXF_ADDED_VALUES = 20000000,
    BT_LIMIT_IGES_DEPTH = 64,
    BT_LIMIT_IGES_ADDED_ENTITIES = 20000,
    BT_LIMIT_IGES_ADDED_VALUES = 5000000,

    /* A design. Past these it still opens, and the object has a problem. */
    BT_LIMIT_CHAIN = 1000,             /* objects built on ones that are listed later */
    BT_LIMIT_DESIGN_POINTS = 20000000, /* control points of all shapes */
    BT_LIMIT_PICTURE_PIXELS = 50000000,
};

/* A copy of UTF-8 text, cut to BT_LIMIT_NAME letters. */
char *bt_limit_name (const char *name);
