#pragma once

#include "scene.h"

/* Rings the places of the shown objects' problems and remarks, and gives the width of each gap. */
void bt_faults_draw (cairo_t *cr, const BtScene *scene);
