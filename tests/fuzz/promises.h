#pragma once

#include "document.h"

/* What Batten promises about any input. These abort if it does not hold. */

#define INPUT_NAME "input"

/* An error or a warning of a reader is text, and starts with the name of the file. */
void check_message (const char *message);

/* Each object has a shape without NaN, or says why not. The document can be saved. */
void check_document (const BtDocument *document);
