#include "hole/loop.h"

/* Bounds the search where many borders end at the same places. */
#define MAX_VISITS 20000

typedef struct {
    const BtBorder *borders;
    const bool *needed;
    size_t needed_count;
    const BtReach *reaches;
    size_t count;
    double tolerance;
    double leap;     /* the widest gap on the way, as a share of the shorter reach beside it */
    bool *taken;     /* for each reach */
    size_t *uses;    /* for each border */
    size_t visits;   /* since the last start */
    double holes[2]; /* the least and the greatest signature of the closed holes */
    BtLoop path, best;
    double merit;
} Search;

static BtVec3 step_end (const Search *self, BtLoopStep step, bool last)
{
    return self->reaches[step.reach].ends[last != step.reversed];
}

/* A hole does not turn round the corner of a surface unless it is told to. That would be the rim.
 */
static bool may_follow (const Search *self, size_t before, size_t after)
{
    const BtBorder *a = &self->borders[self->reaches[before].border];
    const BtBorder *b = &self->borders[self->reaches[after].border];
    return a == b || a->surface == NULL || a->surface != b->surface || (a->required && b->required);
}

static double facing (const Search *self, double length)
{
    const BtLoop *path = &self->path;
    const BtVec3 origin = step_end (self, path->steps[0], false);
    BtVec3 middle = origin;
    double sum = 0;

    for (size_t i = 0; i < path->count; i++) {
        const BtReach *reach = &self->reaches[path->steps[i].reach];
        for (int k = 0; k < BT_REACH_SAMPLES; k++)
            middle = bt_vec3_step (middle, reach->length / length / BT_REACH_SAMPLES,
                                   bt_vec3_sub (reach->samples[k], origin));
    }
    for (size_t i = 0; i < path->count; i++) {
        const BtReach *reach = &self->reaches[path->steps[i].reach];
        for (int k = 0; k < BT_REACH_SAMPLES; k++)
            sum += reach->length *
                   bt_vec3_dot (reach->outwards[k],
                                bt_vec3_unit (bt_vec3_sub (middle, reach->samples[k])));
    }
    return sum / length / BT_REACH_SAMPLES;
}

/* A loop that closes with most of the needed borders is better than a detour to the others. */
static size_t lack (const Search *self, const BtLoop *loop)
{
    const bool convincing = loop->closed && 2 * loop->left_out < self->needed_count;
    return loop->left_out + (convincing ? 0 : self->needed_count);
}

/* Closes the path, and keeps it if it is the best so far. */
static void judge (Search *self)
{
    BtLoop *path = &self->path;
    double length = 0, gaps = 0, signature = 0;

    path->closed = true;
    for (size_t i = 0; i < path->count; i++) {
        const double gap =
            bt_vec3_distance (step_end (self, path->steps[i], true),
                              step_end (self, path->steps[(i + 1) % path->count], false));
        length += self->reaches[path->steps[i].reach].length;
        gaps += gap;
        path->closed = path->closed && gap <= self->tolerance;
        const double number = (double)path->steps[i].reach + 1;
        signature += number * number * number;
    }
    if (self->best.count > 0 && lack (self, path) > lack (self, &self->best))
        return;
    path->facing = facing (self, length);
    path->gap_share = gaps / (length + gaps);

    const double merit = path->facing - 4 * path->gap_share - (path->closed ? 0 : 0.05);
    if (path->closed && path->left_out == 0 && path->facing > BT_LOOP_RIM_FACING) {
        self->holes[0] = MIN (self->holes[0], signature);
        self->holes[1] = MAX (self->holes[1], signature);
    }
    if (self->best.count == 0 || lack (self, path) < lack (self, &self->best) ||
        (lack (self, path) == lack (self, &self->best) && merit > self->merit + 1e-9)) {
        self->best = *path;
        self->merit = merit;
    }
}

static inline double distance_to (const Search *self, BtLoopStep from, BtLoopStep to)
{
    if (self->taken[to.reach])
        return INFINITY;
    const BtVec3 gap = bt_vec3_sub (step_end (self, from, true), step_end (self, to, false));
    const double length = MIN (self->reaches[from.reach].length, self->reaches[to.reach].length);
    const double widest = self->tolerance + self->leap * length;
    return fabs (gap.x) <= widest && bt_vec3_length (gap) <= widest &&
                   may_follow (self, from.reach, to.reach)
               ? bt_vec3_length (gap)
               : INFINITY;
}

/* Takes the step, then goes on by each of the reaches that start about as near as the nearest. */
static void walk (Search *self, BtLoopStep step)
{
    BtLoop *path = &self->path;
    const size_t border = self->reaches[step.reach].border;
    double nearest = INFINITY;

    path->steps[path->count++] = step;
    self->taken[step.reach] = true;
    path->left_out -= self->uses[border]++ == 0 && self->needed[border];
    if (may_follow (self, step.reach, path->steps[0].reach) || self->needed_count > 0)
        judge (self);

    const double home =
        bt_vec3_distance (step_end (self, step, true), step_end (self, path->steps[0], false));
    for (size_t i = 0; i < 2 * self->count; i++)
        nearest = MIN (nearest, distance_to (self, step, (BtLoopStep){ i / 2, i % 2 }));
    const bool goes_on = path->count < BT_LOOP_MAX_STEPS && isfinite (nearest) &&
                         home > self->tolerance && (nearest < home || path->left_out > 0);
    for (size_t i = 0; goes_on && i < 2 * self->count; i++) {
        const BtLoopStep next = { i / 2, i % 2 };
        if (distance_to (self, step, next) <= 1.05 * nearest + self->tolerance &&
            self->visits++ < MAX_VISITS / self->count + BT_LOOP_MAX_STEPS)
            walk (self, next);
    }

    path->left_out += --self->uses[border] == 0 && self->needed[border];
    self->taken[step.reach] = false;
    path->count--;
}

BtLoop bt_loop_find (const BtBorder *borders, const bool *needed, size_t border_count,
                     const GArray *reaches, double tolerance)
{
    g_autofree bool *taken = g_new0 (bool, reaches->len);
    g_autofree size_t *uses = g_new0 (size_t, border_count);
    Search self = { .borders = borders,
                    .needed = needed,
                    .reaches = (const BtReach *)reaches->data,
                    .count = reaches->len,
                    .tolerance = tolerance,
                    .taken = taken,
                    .uses = uses,
                    .holes = { INFINITY, -INFINITY } };

    for (size_t i = 0; i < border_count; i++)
        self.needed_count += needed[i];
    self.path.left_out = self.needed_count;
    /* Close fits come first, so that far-fetched paths cannot use up their visits. Only borders
     * that were asked for justify a leap of any width. */
    const double leaps[] = { 0, 0.3, INFINITY };
    for (size_t pass = 0; pass < (self.needed_count > 0 ? 3 : 2); pass++) {
        self.leap = leaps[pass];
        for (size_t i = 0; i < 2 * self.count; i++) {
            self.visits = 0;
            walk (&self, (BtLoopStep){ i / 2, i % 2 });
        }
        if (self.best.closed && self.best.left_out == 0 &&
            (self.needed_count > 0 || self.best.facing > -BT_LOOP_RIM_FACING))
            break;
    }
    self.best.rivalled = self.holes[1] > self.holes[0];
    return self.best;
}
