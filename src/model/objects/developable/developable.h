#pragma once

#include "editing/editor.h"
#include "ruled/envelope.h"

/* Live developables on one curve. */
extern const BtObjectType bt_tangent_surface_type, bt_general_cone_type, bt_slope_surface_type;

BtInputs *bt_tangent_surface_inputs (const BtObject *curve);
BtInputs *bt_general_cone_inputs (const BtObject *curve);
BtInputs *bt_slope_surface_inputs (const BtObject *curve);

/* The envelope of control planes. Its two ends start on the line about which the planes turn. */
extern const BtObjectType bt_envelope_type;
BtInputs *bt_envelope_inputs (const BtDocument *document, const BtControlPlane *planes,
                              size_t count);

/* These build on each selected curve, and select what they have built. The cylinder is an
 * extrusion. */
bool bt_command_tangent_surface (BtEditor *editor, GError **error);
bool bt_command_general_cone (BtEditor *editor, GError **error);
bool bt_command_cylinder (BtEditor *editor, GError **error);
bool bt_command_slope_surface (BtEditor *editor, GError **error);

/* Adds an arch of five planes beside what the document holds. */
bool bt_command_envelope (BtEditor *editor, GError **error);
