#pragma once

#include "analysis/seams.h"
#include "document.h"

/* How the surfaces and curves of a document meet, judged by the tolerances among its display
 * settings. */

typedef enum {
    BT_GRADE_OPEN, /* the gap is too wide */
    BT_GRADE_G0,
    BT_GRADE_G1,
    BT_GRADE_G2,
} BtSeamGrade;

extern const BtChoice bt_grade_choices[], bt_seam_measure_choices[];

/* A curve, a surface, or one patch of an object. */
typedef struct {
    BtId object;
    size_t patch; /* from 1; 0 if the object has no more than one */
    bool is_curve;
} BtInspectedPart;

typedef struct {
    const BtDocument *document;
    GArray *parts; /* of BtInspectedPart, the surfaces first */
    GArray *seams; /* of BtSeam, whose `surfaces` count the parts; those of curves come last */
    double tolerances[BT_SEAM_MEASURES]; /* in the units of BtSeam */
} BtInspection;

/* Of the objects that are current. All views share it, and it is valid until the document changes.
 * Only what has changed is measured again; during an edit quickly, with the tolerances held. */
const BtInspection *bt_inspection_of (const BtDocument *document);

/* Of some objects of the document, shown or not: an array of BtObject. */
BtInspection *bt_inspection_new (const BtDocument *document, const GPtrArray *objects);
void bt_inspection_free (BtInspection *inspection);

static inline const BtSeam *bt_inspection_seam (const BtInspection *inspection, size_t index)
{
    return &g_array_index (inspection->seams, BtSeam, index);
}

static inline const BtInspectedPart *bt_inspection_part (const BtInspection *inspection,
                                                         const BtSeam *seam, size_t side)
{
    return &g_array_index (inspection->parts, BtInspectedPart, seam->surfaces[side]);
}

BtSeamGrade bt_inspection_grade (const BtInspection *inspection, const BtSeam *seam);

/* The seam with the largest figure, or NULL if there is none. */
const BtSeam *bt_inspection_worst (const BtInspection *inspection, BtSeamMeasure measure);

/* The seam that the designer has singled out in the document's own inspection, or NULL. */
const BtSeam *bt_inspection_chosen (const BtDocument *document);
void bt_inspection_choose (const BtDocument *document, const BtSeam *seam);

static inline BtSeamMeasure bt_document_seam_measure (const BtDocument *document)
{
    return (BtSeamMeasure)bt_document_display (document, BT_DISPLAY_EDGE_MEASURE)->integer;
}

/* Texts for people: the two parts of a seam, and a figure in the document's unit. */
char *bt_inspection_title (const BtInspection *inspection, const BtSeam *seam);
char *bt_inspection_format (const BtInspection *inspection, BtSeamMeasure measure, double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtInspection, bt_inspection_free)
