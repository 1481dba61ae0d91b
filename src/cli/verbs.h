#pragma once

#include "object.h"
#include "table-choices.h"

/* The command line is never translated: scripts read what it prints. */

typedef struct BtArguments BtArguments;
typedef struct BtJob BtJob;

typedef enum {
    BT_OUTPUT_OPTIONAL,
    BT_OUTPUT_REQUIRED,
    BT_OUTPUT_PICTURE, /* required, and drawn */
} BtOutput;

typedef struct {
    const char *name, *summary;
    const char *inputs; /* as the usage line shows them */
    bool many_inputs;
    bool takes_cloud; /* a point table that is the only input is a point cloud */
    bool takes_reference;
    bool exports; /* it takes the options of the output's format, where it has none of their name */
    BtTableWant wants; /* of a table */
    BtOutput output;
    /* Its scalar properties become options, links excepted. `only`, ended by NULL, narrows them. */
    const BtObjectType *type;
    const char *const *only;
    const BtObjectType *source_type; /* of an object that it makes on the way, with options too */
    const BtProperty *own_options;   /* ended by one without a name */
    const char *required;            /* an option for which no default would suit a script */
    /* Refuses options that do not go together, as wrong usage. May be NULL. */
    bool (*check) (const BtArguments *arguments, GError **error);
    /* Fills in the job's document, result and report. Writing and printing are not its business. */
    bool (*run) (BtJob *job, GError **error);
} BtVerb;

extern const BtVerb bt_verb_analyze;
extern const BtVerb bt_verb_arcs;
extern const BtVerb bt_verb_blend;
extern const BtVerb bt_verb_bridge;
extern const BtVerb bt_verb_compare;
extern const BtVerb bt_verb_cones;
extern const BtVerb bt_verb_convert;
extern const BtVerb bt_verb_curve;
extern const BtVerb bt_verb_developable;
extern const BtVerb bt_verb_extrude;
extern const BtVerb bt_verb_fair;
extern const BtVerb bt_verb_join;
extern const BtVerb bt_verb_loft;
extern const BtVerb bt_verb_panel;
extern const BtVerb bt_verb_blend_surfaces;
extern const BtVerb bt_verb_coons;
extern const BtVerb bt_verb_fill;
extern const BtVerb bt_verb_mirror;
extern const BtVerb bt_verb_triangle;
extern const BtVerb bt_verb_offset;
extern const BtVerb bt_verb_fit;
extern const BtVerb bt_verb_reduce;
extern const BtVerb bt_verb_plot;
extern const BtVerb bt_verb_revolve;
extern const BtVerb bt_verb_separate;
extern const BtVerb bt_verb_surface;
extern const BtVerb bt_verb_unroll;

/* Ended by NULL. */
const BtVerb *const *bt_verbs (void);
const BtVerb *bt_verb_find (const char *name);
