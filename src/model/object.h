#pragma once

#include "analysis/deviation.h"
#include "dial.h"
#include "figure.h"
#include "inputs.h"
#include "property.h"
#include "refinement.h"
#include "selection.h"
#include "shape.h"

typedef struct _BtDocument BtDocument;

typedef enum {
    BT_YIELDS_CURVE,
    BT_YIELDS_SURFACE,
    BT_YIELDS_PICTURE, /* its shape has neither a curve nor a surface */
    BT_YIELDS_POINTS,  /* nor has this one, but only `dots` */
    BT_YIELDS_PATTERN, /* only a `pattern` */
} BtYield;

#define BT_YIELD_COUNT (BT_YIELDS_PATTERN + 1)

/* All that the program knows about a type of object. Only `compute` is required. The functions
 * that edit write into `edited`, a fresh copy of the object's inputs. */
struct BtObjectType {
    const char *name;  /* the XML element */
    const char *label; /* untranslated */
    const char *icon;
    BtYield yields;
    const BtProperty *properties;
    size_t property_count;

    /* Called only when every object that it is built on is sound. */
    BtShape *(*compute) (const BtObject *object, GError **error);
    /* Betters a provisional shape; see refinement.h. NULL keeps that one, and with an error it
     * becomes the object's problem. It should return soon after `progress` is cancelled, and its
     * result is then ignored. */
    BtShape *(*refine) (const BtRefineRequest *request, BtProgress *progress, GError **error);
    /* Brings the other inputs into line after the designer has changed `property`. */
    void (*adapt) (BtInputs *edited, size_t property);
    void (*figures) (const BtObject *object, GArray *figures);

    /* Appends BtHandle. The selection decides which of the lesser handles show. */
    void (*handles) (const BtObject *object, const BtSelection *selection, GArray *handles);
    void (*move) (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited);
    /* Adds a point where the curve has `parameter`, and says which handle that is. */
    bool (*insert) (const BtObject *object, double parameter, BtInputs *edited, BtHandleKey *key);
    /* False if too little would be left. */
    bool (*remove) (const BtObject *object, const BtHandleKey *keys, size_t count,
                    BtInputs *edited);
    /* Called instead of removing the object when `id`, one of its BT_VALUE_LINKS, is removed.
     * False if it cannot do without. */
    bool (*detach) (const BtObject *object, BtId id, BtInputs *edited);
    /* Whether its shape takes the place of that of `source`, one of the objects that it is built
     * on. Unless it is hidden, the source then shows only while in play, as an outline with
     * handles, and is not shaded, inspected or exported. */
    bool (*supersedes) (const BtObject *object, BtId source);
    /* The object that it is a part of, and that is removed along with it; or 0. */
    BtId (*owner) (const BtObject *object);
    /* Appends BtDial. */
    void (*dials) (const BtObject *object, const BtSelection *selection, GArray *dials);
    /* Sets a dial to `value`, or presses it. Fails with a message for the designer. */
    bool (*turn) (const BtObject *object, const BtDial *dial, double value, BtInputs *edited,
                  GError **error);
    /* For rotations, reflections, translations and uniform scaling. */
    void (*transform) (const BtObject *object, const BtTransform *transform, BtInputs *edited);

    bool retries; /* `refine` also runs after `compute` has failed, and may succeed */
};

/* An object in a document: its inputs and what is derived from them. Only the document changes it.
 */
struct BtObject {
    BtDocument *document;
    BtId id;
    const BtObjectType *type;
    BtInputs *inputs;
    BtShape *shape; /* the last good one, or NULL */
    char *problem;  /* why `shape` is out of date, or NULL */

    BtFault *fault;  /* where the problem is, or NULL */
    bool superseded; /* see BtObjectType.supersedes */

    BtRefinement *refinement; /* that is still to come, or NULL */
    BtInputs *computed_from;
    guint64 revision; /* the document's clock when it was last computed */
    guint64 visited;
    bool visiting;
    struct {
        BtDeviation *result;
        guint64 revision, reference_revision;
        int pairs;
    } deviation;
};

/* NULL-terminated. */
const BtObjectType *const *bt_object_types (void);
const BtObjectType *bt_object_type_find (const char *name);
bool bt_object_type_find_property (const BtObjectType *type, const char *name, size_t *index);

static inline const BtValue *bt_object_value (const BtObject *object, size_t property)
{
    return &object->inputs->values[property];
}

static inline bool bt_object_is_sound (const BtObject *object)
{
    return object != NULL && object->shape != NULL && object->problem == NULL;
}

/* Whether it is part of the design as it stands: neither hidden nor superseded. */
static inline bool bt_object_is_current (const BtObject *object)
{
    return !object->inputs->hidden && !object->superseded;
}

static inline bool bt_object_is_curve (const BtObject *object)
{
    return object != NULL && object->type->yields == BT_YIELDS_CURVE;
}

/* The object's name, with the patch's number if it has several. */
char *bt_object_patch_name (const BtObject *object, size_t patch);

const BtObject *bt_object_linked (const BtObject *object, size_t property);

/* The ids of the objects that it is built on directly: an array of BtId. */
GArray *bt_object_sources (const BtObject *object);
bool bt_object_is_built_on (const BtObject *object, BtId id);

/* The sound curve that it is measured against, or NULL. */
const BtObject *bt_object_reference (const BtObject *object);
/* The errors against the reference, or without one those that the shape brings along, or NULL. */
const BtDeviation *bt_object_deviation (const BtObject *object);

/* The same for a surface. During an edit the gap is the quick one. */
const BtObject *bt_object_reference_surface (const BtObject *object);
const BtGap *bt_object_gap (const BtObject *object);
