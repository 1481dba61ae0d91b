#pragma once

#include <glib.h>

/* Changes that leave a text well-formed, and so get past the parser to the geometry: a number
 * becomes an extreme, a neighbour or another of the text's; a line is dropped or repeated. */
void mutate_text (GString *text, GRand *random);
