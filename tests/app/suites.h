#pragma once

void add_manual_tests (void);
void add_search_tests (void);
