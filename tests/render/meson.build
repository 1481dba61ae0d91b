test_programs += [['render', 'drawing', files('test-drawing.c'), [render]]]
test_programs += [['render', 'pixels', files('test-pixels.c'), [render]]]
test_programs += [['render', 'film', files('test-film.c'), [render]]]
test_programs += [['render', 'still-layer', files('test-still-layer.c'), [render]]]
