#pragma once

#include "pattern/unroll.h"

/* The exact map from a panel to the plane z = 0, in closed form. */

/* A point of a flat curve, with the derivative by its parameter. */
typedef struct {
    BtVec3 point, velocity;
} BtFlatJet;

typedef struct {
    const BtConePanel *panel; /* borrowed */
    GArray *flat;             /* of BtCone: the neutral layer of each segment, laid flat */
    double *heights;          /* of that layer above each segment */
    double (*reach)[2];       /* the least and greatest v of each segment */
    GArray *tracks;           /* of BtTrack: the rim, head to tail */
    double size;              /* the diagonal of the panel's box */
    bool mirrored;
} BtDevelopment;

/* A smooth stretch of a curve in space that lies on the cones, or is projected onto them. */
typedef struct {
    const BtCurve *curve;
    double from, to; /* its parameters */
    size_t segment;  /* that it lies on, or G_MAXSIZE for whichever is nearest */
    double start_s, end_s;
    size_t edge;
} BtTrack;

static inline const BtTrack *bt_tracks_at (const GArray *tracks, size_t i)
{
    return &g_array_index (tracks, BtTrack, i);
}

/* Fails as bt_unroll does. The caller clears it in either case. */
bool bt_development_init (BtDevelopment *self, const BtConePanel *panel, const BtStock *stock,
                          bool mirrored, GError **error);
void bt_development_clear (BtDevelopment *self);

/* Where the place (s, v) of a segment comes to lie. The velocity is the unit vector of its ruling.
 */
BtFlatJet bt_development_place (const BtDevelopment *self, size_t segment, double s, double v);

/* The segment that a point lies over, and its foot there. False if it lies beside them all. */
bool bt_development_find (const BtDevelopment *self, BtVec3 point, size_t *segment,
                          BtConeFoot *foot);

/* At `share` of the track's range, which is also the parameter of the velocity. */
BtFlatJet bt_development_follow (const BtDevelopment *self, const BtTrack *track, double share);

/* The area inside the flat rim. Adds the length of each edge to `lengths`. */
double bt_development_measure (const BtDevelopment *self, double *lengths);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtDevelopment, bt_development_clear)
