#pragma once

#include "document.h"
#include "table-choices.h"

/* What becomes of a table's tangents away from its ends. */
typedef enum {
    BT_INNER_TANGENTS_AUTO, /* guides if every row has one, otherwise held */
    BT_INNER_TANGENTS_HOLD,
    BT_INNER_TANGENTS_GUIDE,
} BtInnerTangents;

/* All zero is the default. */
typedef struct {
    BtUnit unit; /* of lengths for which the input names none */
    BtInnerTangents inner_tangents;
    GPtrArray *warnings; /* receives strings, each "name:line: remark"; may be NULL */
    BtTableChoices table;
} BtReadOptions;

/* The plane of a flat format's drawing. */
typedef enum {
    BT_EXPORT_VIEW_AUTO, /* the plane that the curves lie in, or else the document's view */
    BT_EXPORT_VIEW_TOP,
    BT_EXPORT_VIEW_FRONT,
    BT_EXPORT_VIEW_SIDE,
} BtExportView;

#define BT_MAX_FORMAT_OPTIONS 12

/* All zero is the default. A writer gets them completed: see BtFormat and export.h. */
typedef struct {
    BtUnit unit;      /* of the file's numbers */
    double tolerance; /* mm; 0 for that of bt_export_default_tolerance */
    BtExportView view;
    /* For the format's options, in their order; NULL for the initial value. */
    const BtValue *values[BT_MAX_FORMAT_OPTIONS];
    const char *path;    /* that the file will have, for a header that names it; may be NULL */
    GPtrArray *warnings; /* receives strings: what was skipped or changed; may be NULL */

    BtTransform flat; /* set for the writer: turns the view's right, up and depth into x, y and z */
    double reached;   /* set by the writer: mm, how far the file is from the shapes; 0 if exact */
} BtWriteOptions;

typedef enum {
    BT_TAKES_CURVES = 1 << 0,
    BT_TAKES_SURFACES = 1 << 1,
    BT_TAKES_POINTS = 1 << 2,   /* loose ones */
    BT_TAKES_PATTERNS = 1 << 3, /* a file with flat patterns holds nothing else */
    BT_TAKES_CONES = 1 << 4,    /* cone segments, and the patterns of them, for their rolling */
} BtTakes;

/* The common options that mean something to a format. */
typedef enum {
    BT_USES_UNIT = 1 << 0,
    BT_USES_TOLERANCE = 1 << 1,
    BT_USES_VIEW = 1 << 2,
} BtUses;

typedef struct {
    const char *label;             /* untranslated */
    const char *help;              /* untranslated: a sentence on what a written file is good for */
    const char *const *extensions; /* in lower case without the dot, ended by NULL */
    /* Either may be NULL. `name` is for messages. See bt_read_file and bt_export_bytes. */
    BtDocument *(*read) (GBytes *bytes, const char *name, const BtReadOptions *options,
                         GError **error);
    /* Gets at least one id, all of sound objects of the kinds that it takes, a positive tolerance
     * and a value for each of its options. It has no effect but on `options`. */
    GBytes *(*write) (const BtDocument *document, const GArray *ids, BtWriteOptions *options,
                      GError **error);
    unsigned takes; /* BtTakes; 0 for Batten's own format, which takes the whole document */
    unsigned uses;  /* BtUses */
    bool one_kind;  /* a file holds curves or surfaces, but not both */
    /* Flags, choices, integers, numbers, lengths and angles, ended by one without a name; or NULL.
     * They become rows of the Export dialog and options of `convert`. Two formats may share a name
     * if both or neither are flags. */
    const BtProperty *options;
    /* Whether an option counts, given the values of all. NULL: always. */
    bool (*option_applies) (size_t option, const BtWriteOptions *options);
} BtFormat;

/* Ended by one without a label. Batten's own comes first. */
const BtFormat *bt_formats (void);
/* By extension, in any letter case. */
bool bt_format_fits_path (const BtFormat *format, const char *path);
/* The first that fits; NULL if there is none. */
const BtFormat *bt_format_for_path (const char *path);
/* The same among those that can be written. */
const BtFormat *bt_format_for_writing (const char *path);

/* The extensions that can be read, or written, as ".a, .b". */
char *bt_formats_list_extensions (bool writing);

/* A computed, unmodified document without history. Objects from a foreign format are named after
 * their title or the file, and the document's view plane faces them. Fails as "path:line: cause".
 */
BtDocument *bt_read_file (const char *path, const BtReadOptions *options, GError **error);
/* The same for a document, SVG or a table that is not in a file, such as the clipboard's. */
BtDocument *bt_read_bytes (GBytes *bytes, const char *name, const BtReadOptions *options,
                           GError **error);

/* Whether bt_read_bytes would take this decoded text for a table. */
bool bt_text_is_table (const char *text);

/* The objects that a file receives when none are asked for, as an array of BtId: all that are
 * shown, or in Batten's own format all. Where a format takes surfaces but no curves beside them,
 * the curves that only serve other objects are left out. Where it takes flat patterns and some are
 * shown, it receives those alone. */
GArray *bt_format_default_ids (const BtFormat *format, const BtDocument *document);

/* The contents of a file. Batten's own format always takes the whole document. Others take the
 * shapes of `ids`, an array of BtId, or with NULL those of bt_format_default_ids. Objects of a kind
 * that the format does not take are skipped with a warning. Fails on an object that has a problem,
 * and if nothing is left. `options` may be NULL; only its `reached` and `warnings` change. */
GBytes *bt_export_bytes (const BtFormat *format, const BtDocument *document, const GArray *ids,
                         BtWriteOptions *options, GError **error);
/* Saves those bytes in the format of the extension. On failure the old file stays as it was. */
bool bt_export_file (const BtDocument *document, const GArray *ids, const char *path,
                     BtWriteOptions *options, GError **error);
/* The same with the default options. */
bool bt_write_file (const BtDocument *document, const GArray *ids, const char *path,
                    GError **error);
/* Replaces the file in one step, through a symbolic link and keeping its mode. */
bool bt_save_bytes (const char *path, GBytes *bytes, GError **error);
/* The contents of a regular file. Like bt_save_bytes it fails in G_FILE_ERROR, as "path: cause";
 * but with BT_ERROR_UNSUPPORTED if the file is too large. */
GBytes *bt_load_bytes (const char *path, GError **error);
