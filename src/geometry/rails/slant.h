#pragma once

#include "rails/bay.h"

#define BT_SLANT_SPANS 48

/* The rulings of a bay as a smooth family. The ruling t joins the shares t - d(t) and t + d(t) of
 * the bay's two sides, where the slant d is a cubic spline with even knots on [0, 1]. Its slope
 * stays between -1 and 1, so the rulings move forwards on both rails. */
typedef struct {
    const BtBay *bay;
    int spans;
    double values[BT_SLANT_SPANS + 3]; /* value i belongs to t = (i - 1) / spans */
    double start, end;                 /* the first and the last t whose ruling meets both rails */
} BtSlant;

/* A ruling with its first two derivatives by t. */
typedef struct {
    BtRung rung, speed, acceleration;
} BtSlantJet;

/* What is wrong with a ruling, and the derivatives of that by the slant. */
typedef struct {
    double t, weight;
    double twist, twist_rate;
    double skews[2], skew_rates[2];
    double length;
} BtSlantSample;

/* Stores the shares that four values in a row have in d(t), and returns the index of the first. */
int bt_slant_shares (const BtSlant *slant, double t, double shares[4]);

BtSlantJet bt_slant_at (const BtSlant *slant, double t);

/* Fills in all but the sample's `t` and `weight`. */
void bt_slant_measure (const BtSlant *slant, BtSlantSample *sample);

/* Adds a linear function that brings d to 0 at the ends that are not loose, and finds `start` and
 * `end`. */
void bt_slant_settle (BtSlant *slant, const bool loose[2]);

/* The rulings with the least twist. Both sides of the bay have some length. A first or last ruling
 * within `slack` (mm) of a corner goes through it. A draft stops early, on few spans. */
BtSlant bt_slant_solve (const BtBay *bay, double slack, bool draft);
