test_programs += [['geometry', 'rails',
  geometry_support + files('pairs.c', 'test-rails.c'), [geometry]]]
