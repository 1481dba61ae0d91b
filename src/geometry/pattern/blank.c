#include "pattern/blank.h"

#define STEP 0.02

#define MANY_TRACKS 16

void bt_blank_bearings (const BtDevelopment *development, BtVec3 bearings[2])
{
    const BtVec3 origin = bt_cones_at (development->panel->cones, 0)->origin;
    BtVec3 formed_sum = { 0 }, flat_sum = { 0 };
    const int samples = development->tracks->len < MANY_TRACKS ? 4 : 2;
    double length = 0;

    bearings[0] = bearings[1] = bt_vec3 (0, 0, 0);
    for (size_t i = 0; i < development->tracks->len; i++) {
        const BtTrack *track = bt_tracks_at (development->tracks, i);
        for (int k = 0; k < samples; k++) {
            const double share = (k + 0.5) / samples;
            const BtFlatJet flat = bt_development_follow (development, track, share);
            const double weight = bt_vec3_length (flat.velocity);
            const BtVec3 formed = bt_vec3_sub (
                bt_curve_point (track->curve, track->from + share * (track->to - track->from)),
                origin);
            bearings[0] = bt_vec3_step (bearings[0], weight * flat.point.x, formed);
            bearings[1] = bt_vec3_step (bearings[1], weight * flat.point.y, formed);
            formed_sum = bt_vec3_step (formed_sum, weight, formed);
            flat_sum = bt_vec3_step (flat_sum, weight, flat.point);
            length += weight;
        }
    }
    bearings[0] = bt_vec3_step (bearings[0], -flat_sum.x / length, formed_sum);
    bearings[1] = bt_vec3_step (bearings[1], -flat_sum.y / length, formed_sum);
}

double bt_blank_align (const BtVec3 bearings[2], const BtVec3 wanted[2])
{
    return atan2 (bt_vec3_dot (wanted[1], bearings[0]) - bt_vec3_dot (wanted[0], bearings[1]),
                  bt_vec3_dot (wanted[0], bearings[0]) + bt_vec3_dot (wanted[1], bearings[1]));
}

static int compare_points (const void *first, const void *second)
{
    const BtVec3 *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain. The first point comes again at the end. */
static size_t convex_hull (GArray *points, BtVec3 *hull)
{
    const size_t count = points->len;
    size_t size = 0, floor = 1;

    g_array_sort (points, compare_points);
    for (size_t i = 0; i + 1 < 2 * count; i++) {
        const BtVec3 point = g_array_index (points, BtVec3, i < count ? i : 2 * count - 2 - i);
        floor = i == count ? size : floor;
        while (size > floor && bt_vec3_cross (bt_vec3_sub (hull[size - 1], hull[size - 2]),
                                              bt_vec3_sub (point, hull[size - 1]))
                                       .z <= 0)
            size--;
        hull[size++] = point;
    }
    return size;
}

/* The least rectangle has a side along an edge of the hull. */
double bt_blank_level (const GArray *chain, BtVec3 ahead)
{
    g_autoptr (GArray) points = bt_chain_points (chain, STEP);
    g_autofree BtVec3 *hull = g_new (BtVec3, 2 * (size_t)points->len);
    const size_t count = convex_hull (points, hull);
    BtVec3 level = bt_vec3 (1, 0, 0);
    double least = INFINITY;

    for (size_t i = 0; i + 1 < count; i++) {
        const BtVec3 along = bt_vec3_unit (bt_vec3_sub (hull[i + 1], hull[i])),
                     across = bt_flat_left (along);
        BtBox box = bt_box_empty ();
        for (size_t k = 0; k < count; k++)
            box = bt_box_add (
                box, bt_vec3 (bt_vec3_dot (hull[k], along), bt_vec3_dot (hull[k], across), 0));
        const BtVec3 size = bt_vec3_sub (box.max, box.min);
        /* Among equals, as round a triangle, the narrowest wins. */
        const double cost = size.x * size.y + 1e-4 * pow (fmin (size.x, size.y), 2);
        if (cost > 0 && cost < least * (1 - 1e-9)) {
            least = cost;
            level = size.x >= size.y * (1 - 1e-9) ? along : across;
        }
    }
    if (bt_vec3_dot (level, ahead) + 0.5 * bt_vec3_cross (level, ahead).z < 0)
        level = bt_vec3_scale (level, -1);
    return -atan2 (level.y, level.x);
}
