test_programs += [['geometry', 'patterns', files('blanks.c', 'test-unroll.c'), [geometry]]]
