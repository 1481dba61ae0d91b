#pragma once

#include "scene.h"

/* Each kind of handle has its own shape, filled while it is selected. */
void bt_handles_draw (cairo_t *cr, const BtScene *scene);

/* The rubber band, the guide line of a tool and what the pointer has snapped to. */
void bt_handles_draw_feedback (cairo_t *cr, const BtScene *scene);
/* Before anything with a tag is drawn. */
void bt_handles_keep_tags_off (cairo_t *cr, const BtScene *scene);
