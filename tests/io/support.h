#pragma once

#include "formats.h"

BtDocument *read_text (const char *text, const char *name, const BtReadOptions *options,
                       GError **error);

/* Asserts that the format of `name` refuses `text` with a message that starts with `place` and
 * holds `cause`. */
void assert_refused (const char *text, const char *name, const char *place, const char *cause);

/* Writes the document in Batten's format and reads it back. Asserts that nothing changed, and that
 * writing again gives the same bytes. */
void assert_round_trip (const BtDocument *document);

void add_disk_tests (void);
void add_document_tests (void);
void add_json_tests (void);
void add_many_number_tests (void);
void add_recovery_tests (void);
void add_refusal_tests (void);
void add_table_tests (void);
