#pragma once

#include "monkey.h"

typedef enum {
    ROUND_BRIEF,  /* a few edits, and no refining: for scenes that are slow to compute */
    ROUND_GOALS,  /* only what has not been done yet */
    ROUND_CURVES, /* many edits, among objects that are quick to compute */
    ROUND_FREE,   /* anything */
} RoundKind;

/* Edits a scene, checking each update. Then it saves and loads, undoes all and redoes all. */
void play_round (Monkey *self, size_t scene, RoundKind kind);
