#pragma once

#include "../desk.h"
#include "goals.h"

/* Makes seeded random edits at a desk, by the calls that the window makes. */
typedef struct {
    Desk desk;
    GRand *random;
    Goals *goals;
    GArray *items;      /* of the menus */
    double size;        /* mm: of the scene as it began */
    size_t edits;       /* the undo steps made so far */
    size_t done;        /* the undo steps that the document had at its last update */
    size_t saved_edits; /* `edits` at the last check of saving */
    bool redoing;
    bool wild; /* it also types extreme numbers, and waits for refinements with the button down */
    guint64 checked; /* the latest revision that has been checked */
} Monkey;

/* monkey.c */
size_t below (const Monkey *self, size_t count);
bool one_in (const Monkey *self, size_t count);
double within (const Monkey *self, double reach);
BtVec3 some_vector (const Monkey *self, double reach);
/* NULL in an empty document. */
const BtObject *some_object (const Monkey *self);
/* Some objects, mostly alike and next to each other in the list, and maybe handles of theirs. */
void select_something (Monkey *self);
/* Refinements may arrive at any time, in the middle of a drag too. */
void maybe_wait (const Monkey *self);
/* Whether an undo step has been made since `mark`, and none was under way then. */
size_t mark_edits (const Monkey *self);
bool has_edited (const Monkey *self, size_t mark);

/* pointer.c */
void gesture (Monkey *self);
void use_mode (Monkey *self, BtMode mode);
void pick_edges (Monkey *self);
void use_view (Monkey *self);
void use_key (Monkey *self);
/* Selects the object and one of its handles. False if it shows none. */
bool select_handle (Monkey *self, const BtObject *object, BtHandle *chosen);
void drag_handle (Monkey *self, const BtObject *object);
void insert_point (Monkey *self, const BtObject *object);
void remove_point (Monkey *self, const BtObject *object);

/* menus.c */
/* Sets `items`, and adds a goal for each. */
void read_menus (Monkey *self);
void use_menu (Monkey *self, bool only_for_curves);
/* Uses the items that may lead to a goal, until objects come or go. */
void use_wanted_menus (Monkey *self, bool on_surfaces);
void retry_refused_menus (Monkey *self);

/* stand-ins.c */
bool run_stand_in (Monkey *self, const char *action);
void transform_object (Monkey *self, const BtObject *object);

/* objects.c */
#define SAVED_WHILE_SOUND "be saved while sound"
void add_object_goals (Goals *goals);
void edit_an_object (Monkey *self);
/* False if no object of the document has an edit among its goals. With `stir` it changes a property
 * of such an object instead, which may bring out the handle or dial that is wanted. */
bool pursue_a_goal (Monkey *self, bool stir);

/* inspector.c */
bool is_in_inspector (const BtProperty *property);
void change_property (Monkey *self, const BtObject *object);
void turn_dial (Monkey *self, const BtObject *object);
void type_position (Monkey *self, const BtObject *object);
void rename_object (Monkey *self, const BtObject *object);
void change_display (Monkey *self);

/* scenes.c */
enum {
    SCENE_TRACING,
    SCENE_LOOP,
    SCENE_PATCHES,
    SCENE_SHEETS,
    SCENE_STAR,
    SCENE_FIRST_EXAMPLE
};
size_t scene_count (void);
void set_scene (Desk *desk, size_t scene);
