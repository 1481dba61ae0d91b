test_programs += [['geometry', 'surface-analysis', files('test-analysis.c'), [geometry]]]
test_programs += [['geometry', 'seams', files('test-seams.c'), [geometry]]]
