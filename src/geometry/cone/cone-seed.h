#pragma once

#include "cone/cone.h"

/* The plane nearest to some points, by least squares. */
typedef struct {
    BtVec3 centre;
    BtVec3 axes[3];    /* right-handed: the normal, then the narrow and the wide direction */
    double spreads[3]; /* mm: the root mean square along each */
} BtPrincipalAxes;

/* A height over such a plane, in units of its wide spread. */
typedef struct {
    BtPrincipalAxes plane;
    double factors[6]; /* of 1, x, y, x², xy and y², with x along the narrow direction */
} BtQuadratic;

/* `count` is at least 1. */
BtPrincipalAxes bt_principal_axes (const BtVec3 *points, size_t count);

/* Finds the factors for a given plane, by least squares. */
void bt_quadratic_fit (BtQuadratic *quadratic, const BtVec3 *points, size_t count);

/* mm: how far the point lies above it. */
double bt_quadratic_miss (const BtQuadratic *quadratic, BtVec3 point);
