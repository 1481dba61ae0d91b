x11 = dependency('gtk4-x11', required: false, include_type: 'system')
if x11.found()
  executable('batten-probe', 'probe.c', 'touchpad.c', catalogues,
    dependencies: [app, x11, dependency('x11')])
  executable('drag-source', 'drag-source.c', dependencies: x11)
endif
