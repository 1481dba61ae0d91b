test_programs += [['geometry', 'relax', files('test-relax.c'), [geometry]]]
