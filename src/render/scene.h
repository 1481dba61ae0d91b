#pragma once

#include "editing/editor.h"
#include "pen.h"

typedef struct BtStillLayer BtStillLayer;
typedef struct BtStillDepth BtStillDepth;

/* What a view remembers from one frame to the next. */
typedef struct {
    GHashTable *comb_scales; /* BtId to BtCombScale */
    GHashTable *pictures;    /* GBytes to cairo_surface_t */
    GHashTable *wires;       /* see wires.h; NULL until it is needed */
    BtSurvey *ghost;
    BtStillLayer *still;
    BtStillDepth *depth;
    int density; /* device pixels to one of the view, set by its owner; 0 counts as 1 */
} BtSceneCache;

void bt_scene_cache_init (BtSceneCache *cache);
void bt_scene_cache_clear (BtSceneCache *cache);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtSceneCache, bt_scene_cache_clear)

typedef struct BtDepth BtDepth;

typedef struct {
    const BtDocument *document;
    const BtViewport *viewport;
    const BtTheme *theme;
    BtSceneCache *cache;
    /* These three may be NULL. */
    const BtSelection *selection;
    const GArray *handles;
    const BtFeedback *feedback;
    bool solid;    /* it lies over shaded surfaces */
    bool dragging; /* the combs keep their scale, so that a change in them is a change of shape */
    bool plain;    /* no labels */
    bool all_sections;   /* whatever the display settings say */
    BtDepth *depth;      /* what hides lines; bt_scene_draw supplies it for a solid scene */
    const bool *omitted; /* NULL, or by place in the document: it is drawn in another layer */
} BtScene;

/* Everything between the grid and the rulers. */
void bt_scene_draw (cairo_t *cr, const BtScene *scene);

/* Fits the view to the document, with room for the combs. */
void bt_scene_fit (const BtDocument *document, BtViewport *viewport);

static inline bool bt_scene_takes (const BtScene *scene, size_t position)
{
    return scene->omitted == NULL || !scene->omitted[position];
}

static inline bool bt_scene_shows (const BtScene *scene, BtDisplay setting)
{
    return bt_document_display (scene->document, setting)->flag;
}
