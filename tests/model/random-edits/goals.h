#pragma once

#include <glib.h>
#include <stdbool.h>

/* What a run has yet to do. A goal is a deed and its subject, such as an object type. */
typedef GHashTable Goals;

Goals *goals_new (void);
void goals_add (Goals *goals, const char *subject, const char *deed);
void goals_reach (Goals *goals, const char *subject, const char *deed);
/* With a NULL `deed`, whether any goal of the subject is open. */
bool goals_want (Goals *goals, const char *subject, const char *deed);
size_t goals_count (Goals *goals);
/* The open goals; empty if there are none. */
char *goals_describe (Goals *goals);
