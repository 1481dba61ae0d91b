#pragma once

#include "raster.h"

#include <glib.h>
#include <math.h>

/* The inside of a raster, for raster.c and raster-lines.c alone. */

struct BtRaster {
    guint32 *pixels;
    int width, height;
    /* The stroke under way, so that where it overlaps itself it is no darker. */
    guint8 *cover;
    guint32 *touched;
    size_t touched_count;
    guint32 ink, strength; /* the latter runs to 65536 */
    float pen;             /* its width */
    /* For the operation under way. */
    double scale;
    int left, top, right, bottom; /* the last two are outside */
};

typedef struct {
    float x, y;
} Point;

/* Without a branch, which the edges of a line would always mispredict. */
static inline float unit_clamp (float value)
{
    return (fabsf (value) - fabsf (value - 1) + 1) / 2;
}

static inline guint32 to_byte (double share)
{
    return (guint32)(255 * unit_clamp ((float)share) + 0.5F);
}

static inline guint32 opaque (BtColour colour)
{
    return 0xff000000U | to_byte (colour.red) << 16 | to_byte (colour.green) << 8 |
           to_byte (colour.blue);
}

/* Each channel in 16 bits of its own, so that one product scales all four. `share` runs to 256. */
static inline guint32 mix (guint32 under, guint32 over, guint32 share)
{
    const guint64 mask = 0x00ff00ff00ff00ff, old = (under | (guint64)under << 24) & mask,
                  ink = (over | (guint64)over << 24) & mask,
                  mixed = ((old << 8) + (ink - old) * share + 0x0080008000800080) >> 8 & mask;
    return (guint32)(mixed | mixed >> 24);
}

/* The first pixel whose middle lies beyond `place`, but within the limits. */
static inline int pixel_after (float place, int low, int high)
{
    place += 0.5F;
    return place > (float)low ? (place < (float)high ? (int)place : high) : low;
}
