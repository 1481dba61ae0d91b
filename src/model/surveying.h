#pragma once

#include "object.h"

/* The survey of a long curve takes seconds. In a document that refines in the background, the first
 * view to ask for it starts it on a thread, and the main loop delivers it with the document's
 * signal "refined". bt_shape_survey and bt_document_settle wait for it. */

/* The survey to draw: until then, that of a thinned copy of the curve. */
const BtSurvey *bt_object_shown_survey (const BtObject *object);

/* Whether the object has a curve whose survey is still to come. Asking starts it. */
bool bt_object_awaits_survey (const BtObject *object);

/* The rest is for the shape. */

typedef struct BtSurveying BtSurveying;

BtSurveying **bt_shape_surveying (const BtShape *shape);
BtSurvey *bt_surveying_wait (BtSurveying *self);
void bt_surveying_drop (BtSurveying *self);
