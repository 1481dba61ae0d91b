test_programs += [['render', 'drawing', files('test-drawing.c'), [render]]]
test_programs += [['render', 'pixels', files('test-pixels.c'), [render]]]
test_programs += [['render', 'net-detail', files('test-net-detail.c'), [render]]]
test_programs += [['render', 'still-layer', files('test-still-layer.c'), [render]]]
