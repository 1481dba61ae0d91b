#pragma once

#include "document.h"

/* Its inputs, its shape and its handles hold only finite numbers, and its links lead somewhere. */
void check_numbers (const BtObject *object);
/* The same for its figures, its dials and what is drawn of it. */
void check_figures (const BtObject *object);

/* Copies of all inputs: an array of BtInputs. */
GPtrArray *snapshot (const BtDocument *document);
void assert_holds (const BtDocument *document, const GPtrArray *inputs);

/* Saves and loads it. The copy must have the same inputs and settings, save as the same bytes and
 * have the very same shapes. Without `refine`, the document must hold first answers only. */
void check_save_and_load (const BtDocument *document, bool refine);
