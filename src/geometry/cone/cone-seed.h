#pragma once

#include "cone/cone.h"

/* The plane nearest to some points, by least squares. */
typedef struct {
    BtVec3 centre;
    BtVec3 axes[3];    /* right-handed: the normal, then the narrow and the wide direction */
    double spreads[3]; /* mm: the root mean square along each */
} BtPrincipalAxes;

/* `count` is at least 1. */
BtPrincipalAxes bt_principal_axes (const BtVec3 *points, size_t count);
