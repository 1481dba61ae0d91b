#pragma once

#include <gtk/gtk.h>

/* A drawing area that draws into a frame of its own (see raster.h) and hands that to GTK as a
 * texture. A plain one records the drawing, to play it again and copy the result. */
#define BT_TYPE_FRAME_AREA (bt_frame_area_get_type ())
G_DECLARE_FINAL_TYPE (BtFrameArea, bt_frame_area, BT, FRAME_AREA, GtkDrawingArea)

/* The frame holds an earlier picture, so `draw` must set every pixel. */
void bt_frame_area_set_draw_func (BtFrameArea *self, GtkDrawingAreaDrawFunc draw, gpointer data);
