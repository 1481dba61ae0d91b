test_programs += [['geometry', 'fill', files('holes.c', 'test-fill.c'), [geometry]]]
