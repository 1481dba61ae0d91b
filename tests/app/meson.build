test_programs += [['app', 'help', files('main.c', 'test-manual.c', 'test-search.c'), [app]]]
