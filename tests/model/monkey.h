#pragma once

#include "desk.h"

/* Rounds of seeded random gestures, commands and changes in the inspector. After each edit no
 * number may be NaN; after each round, undo must lead exactly to its start and redo to its end. */
typedef struct {
    void (*set_up) (Desk *desk, guint32 round);
    const BtCommand *commands;
    size_t command_count, max_objects;
    int edits;      /* a round */
    guint32 rounds; /* 100 with -m thorough */
} Game;

/* The set of the labels of all undo steps that were made. */
GHashTable *play (const Game *game);
