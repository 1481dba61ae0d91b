#include "rails/bay.h"

#include "rails/ladder.h"

#define NO_TWIST 1e-9   /* radians */
#define SAME_PLACE 1e-7 /* of a rail's length */
#define SEARCH_STEPS 24 /* to either side, of a hundredth of the rail each */

/* A ruling through a joint of the rail `side`. */
typedef struct {
    BtRung rung;
    int side;
    const BtLadderStop *stop;
    double guess; /* of where it meets the other rail */
} Anchor;

static double twist_towards (const BtRailPoint *from, const BtRail *rail, double at)
{
    const BtRailPoint to = bt_rail_at (rail, at);
    return bt_ruling_twist (from, &to);
}

static double bisect (const BtRailPoint *from, const BtRail *rail, double inner, double outer)
{
    const bool negative = twist_towards (from, rail, inner) < 0;

    for (int i = 0; i < 36; i++) {
        const double middle = (inner + outer) / 2;
        *((twist_towards (from, rail, middle) < 0) == negative ? &inner : &outer) = middle;
    }
    return (inner + outer) / 2;
}

/* Moves `at` to the nearest place that shares a tangent plane with `from`, if there is one. */
static bool find_partner (const BtRailPoint *from, const BtRail *rail, int steps, double *at)
{
    const double low = rail->closed ? -INFINITY : 0, high = rail->closed ? INFINITY : rail->length;
    double places[] = { *at, *at }, twists[2];

    twists[0] = twists[1] = twist_towards (from, rail, *at);
    if (fabs (twists[0]) < NO_TWIST)
        return true;
    for (int i = 0; i < 2 * steps; i++) {
        const int way = i % 2;
        const double next = CLAMP (places[way] + (way ? 0.01 : -0.01) * rail->length, low, high);
        const double twist = twist_towards (from, rail, next);
        if (twist * twists[way] <= 0 && fabs (twist - twists[way]) < G_PI) {
            *at = bisect (from, rail, places[way], next);
            return true;
        }
        places[way] = next;
        twists[way] = twist;
    }
    return false;
}

static double snap_to_joint (const BtRail *rail, double at)
{
    for (size_t i = 0; i < rail->joints->len; i++) {
        const double apart = at - bt_rail_joint (rail, i)->at;
        const double turns = rail->closed ? rail->length * round (apart / rail->length) : 0;
        if (fabs (apart - turns) < SAME_PLACE * rail->length)
            return bt_rail_joint (rail, i)->at + turns;
    }
    return at;
}

/* One for each marked stop, in the order in which the ladder passes them. */
static GArray *list_anchors (const BtLadder *ladder)
{
    GArray *anchors = g_array_new (false, false, sizeof (Anchor));

    for (size_t step = 0; step < ladder->steps->len; step++) {
        for (int side = 0; side < 2; side++) {
            const BtLadderStop *stop = bt_ladder_stop (ladder, step, side);
            if (!stop->marked || (step > 0 && bt_ladder_stop (ladder, step - 1, side) == stop))
                continue;
            Anchor anchor = { .side = side, .stop = stop };
            double least = INFINITY;
            for (size_t k = step;
                 k < ladder->steps->len && bt_ladder_stop (ladder, k, side) == stop; k++) {
                const BtLadderStop *other = bt_ladder_stop (ladder, k, 1 - side);
                const double twist = fabs (bt_ruling_twist (&stop->place, &other->place));
                if (twist < least - NO_TWIST) {
                    least = twist;
                    anchor.guess = other->at;
                }
            }
            anchor.rung.at[side] = stop->at;
            anchor.rung.at[1 - side] = anchor.guess;
            g_array_append_val (anchors, anchor);
        }
    }
    return anchors;
}

static Anchor *anchor_at (const GArray *anchors, size_t i)
{
    return &g_array_index (anchors, Anchor, i);
}

/* The anchor at the other end of the straight stretch that this one starts or ends, or NULL. */
static const Anchor *find_fellow (const GArray *anchors, size_t index)
{
    const Anchor *anchor = anchor_at (anchors, index);

    for (size_t i = index + 1; anchor->stop->straight && i < anchors->len; i++)
        if (anchor_at (anchors, i)->side == anchor->side)
            return anchor_at (anchors, i);
    for (size_t i = index; i-- > 0;)
        if (anchor_at (anchors, i)->side == anchor->side)
            return anchor_at (anchors, i)->stop->straight ? anchor_at (anchors, i) : NULL;
    return NULL;
}

/* Finds the true partner of each, and drops those that are no joints after all. Any but a corner
 * counts only if it bounds a flat part. */
static GArray *settle (const GArray *anchors, const BtRail *const rails[2], bool loose)
{
    GArray *kept = g_array_new (false, false, sizeof (Anchor));

    for (size_t i = 0; i < anchors->len; i++) {
        Anchor anchor = *anchor_at (anchors, i);
        const Anchor *fellow = find_fellow (anchors, i);
        const BtRail *own = rails[anchor.side], *other = rails[1 - anchor.side];
        const BtRailPoint *place = &anchor.stop->place;
        const bool outer = anchor.stop->at == 0 || anchor.stop->at == own->length;

        double at = anchor.guess;

        if (outer && (own->closed ? bt_rail_is_seamless (own) : fellow == NULL || !loose))
            continue;
        if (fellow != NULL && fabs (twist_towards (place, other, at)) >= NO_TWIST)
            at = (at + fellow->guess) / 2;
        if (find_partner (place, other, own->joints->len == 2 ? 100 : SEARCH_STEPS, &at))
            anchor.rung.at[1 - anchor.side] = snap_to_joint (other, at);
        else if (!anchor.stop->corner)
            continue;
        g_array_append_val (kept, anchor);
    }
    return kept;
}

/* Rulings must not cross. Joints stay where they are, and their partners give way: two that have
 * changed places, as at a hollow corner, meet in a crease half way. */
static void put_in_order (GArray *anchors, int side, double low, double high, double slack)
{
    for (size_t i = 1; i < anchors->len; i++) {
        Anchor *before = anchor_at (anchors, i - 1), *after = anchor_at (anchors, i);
        if (before->side != side && after->side != side &&
            after->rung.at[side] < before->rung.at[side])
            before->rung.at[side] = after->rung.at[side] =
                (before->rung.at[side] + after->rung.at[side]) / 2;
    }
    for (size_t i = anchors->len; i-- > 0;) {
        double *at = &anchor_at (anchors, i)->rung.at[side];
        if (anchor_at (anchors, i)->side == side)
            high = *at;
        *at = *at > high - slack ? high : *at;
    }
    for (size_t i = 0; i < anchors->len; i++) {
        double *at = &anchor_at (anchors, i)->rung.at[side];
        low = *at = *at < low + slack ? low : *at;
    }
}

static void add_bay (GArray *bays, BtBay bay)
{
    if (bt_bay_length (&bay, 0) > SAME_PLACE * bay.rails[0]->length / 2 ||
        bt_bay_length (&bay, 1) > SAME_PLACE * bay.rails[1]->length / 2)
        g_array_append_val (bays, bay);
}

GArray *bt_bays_find (const BtRail *first, const BtRail *second, bool loose)
{
    GArray *bays = g_array_new (false, false, sizeof (BtBay));
    const bool closed = first->closed;
    BtBay bay = { .rails = { first, second },
                  .end = { { first->length, second->length } },
                  .loose = { loose && !closed, loose && !closed } };
    g_autoptr (BtLadder) ladder = NULL;
    g_autoptr (GArray) anchors = NULL;
    bool plain = true;

    for (int side = 0; side < 2; side++)
        plain = plain && bay.rails[side]->joints->len == 2 &&
                !bt_rail_joint (bay.rails[side], 0)->corner &&
                !bt_rail_joint (bay.rails[side], 0)->straight;
    if (!plain) {
        ladder = bt_ladder_for_rails (first, second);
        g_autoptr (GArray) rough = list_anchors (ladder);
        anchors = settle (rough, bay.rails, loose);
    }
    if (plain || anchors->len == 0) {
        bay.ring = closed;
        return g_array_append_val (bays, bay);
    }

    if (closed)
        bay.start = anchor_at (anchors, 0)->rung;
    const BtRung end = { { bay.start.at[0] + first->length, bay.start.at[1] + second->length } };
    for (int side = 0; side < 2; side++)
        put_in_order (anchors, side, bay.start.at[side], end.at[side],
                      SAME_PLACE * bay.rails[side]->length);
    for (size_t i = 0; i <= anchors->len; i++) {
        bay.end = i < anchors->len ? anchor_at (anchors, i)->rung : end;
        bay.loose[0] = loose && !closed && i == 0;
        bay.loose[1] = loose && !closed && i == anchors->len;
        add_bay (bays, bay);
        bay.start = bay.end;
    }
    return bays;
}
