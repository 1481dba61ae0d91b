#pragma once

#include "core/progress.h"
#include "inputs.h"
#include "shape.h"
#include "units.h"

typedef struct _BtDocument BtDocument;
typedef struct BtObject BtObject;

/* Slow work that betters a shape which `compute` has marked as provisional. Its result replaces the
 * shape, or fails the object, and recomputes what is built on it, but is no edit. Recomputing the
 * object cancels it. */
typedef struct BtRefinement BtRefinement;

typedef struct {
    BtInputs *inputs;
    BtShape *shape;
} BtSnapshot;

/* All that the `refine` of an object type may read. It runs on any thread, so it must not call
 * bt_shape_survey, _mesh, _area or _bounds on these shapes: those fill caches. */
typedef struct {
    BtSnapshot own;      /* with the first answer; no shape if `compute` has failed */
    BtSnapshot *sources; /* in the order of bt_object_sources */
    size_t source_count;
    BtUnit unit; /* for messages */
} BtRefineRequest;

typedef enum {
    BT_REFINEMENT_NONE,
    BT_REFINEMENT_AT_WORK,
    BT_REFINEMENT_STOPPED,
} BtRefinementState;

/* Stores the share of the work that is done in `share`, which may be NULL. */
BtRefinementState bt_object_refinement (const BtObject *object, double *share);

/* A stopped object keeps its first answer until it is resumed or recomputed. */
void bt_object_stop_refining (const BtObject *object);
void bt_object_resume_refining (const BtObject *object);

/* From now on refinements run on threads, and the main loop delivers them with the document's
 * signal "refined". Otherwise they wait for bt_document_settle. */
void bt_document_refine_in_background (BtDocument *document);

/* Returns when every refinement that has not been stopped is delivered. Only derived data change,
 * and they do not depend on timing. */
void bt_document_settle (const BtDocument *document);

/* The rest is for the document. */

/* Drops the object's refinement; `renew` then makes a new one if its shape asks for that. */
void bt_refinement_drop (BtObject *object);
void bt_refinement_renew (BtObject *object);
void bt_refinement_start (const BtObject *object);

/* Takes over `shape`, if there is one, and emits "refined". */
void bt_document_deliver (BtDocument *document, BtObject *object, BtShape *shape);
