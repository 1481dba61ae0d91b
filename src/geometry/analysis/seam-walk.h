#pragma once

#include "analysis/seam-side.h"

/* A stretch of one edge to measure against another. */
typedef struct {
    const BtSeamSide *side, *other;
    double start, end; /* parameters of `side` */
    double reach;      /* the gap at which the walk gives up */
    bool quick;        /* looks only at the hairs */
} BtSeamWalk;

/* Fills in all of `seam` but `surfaces`, with `side` first. False if the edges part. */
bool bt_seam_walk (const BtSeamWalk *walk, BtSeam *seam);
