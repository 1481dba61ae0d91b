wanted = get_option('peers')
if wanted.disabled() or not add_languages('cpp', native: false, required: wanted)
  subdir_done()
endif

cpp = meson.get_compiler('cpp')
occt_headers = '-isystem/usr/include/opencascade'
peers = [cc.find_library('sisl', has_headers: 'sisl.h', required: wanted)]
foreach name : ['TKernel', 'TKMath', 'TKG2d', 'TKG3d', 'TKGeomBase', 'TKGeomAlgo', 'TKShHealing']
  peers += cpp.find_library(name, required: wanted)
endforeach
foreach peer : peers
  if not peer.found()
    subdir_done()
  endif
endforeach
if not cpp.has_header('ShapeAnalysis_Surface.hxx', args: occt_headers, required: wanted)
  subdir_done()
endif

fills = []
foreach path, arguments : kernel_paths
  fills += static_library('fill-' + path, 'fill-kernel.c', c_args: arguments, dependencies: geometry)
endforeach

benchmark('peers',
  executable('bench-peers',
    'curvature.c',
    'evaluate-occt.cc',
    'grid.c',
    'harness.c',
    'interpolate-occt.cc',
    'interpolate.c',
    'main.c',
    'nearest-occt.cc',
    'nearest.c',
    'occt.cc',
    'shapes.c',
    # No_Exception leaves the range checks out of Open CASCADE's inline code.
    cpp_args: [occt_headers, '-DNo_Exception'],
    link_with: fills,
    dependencies: [geometry, peers]),
  timeout: 600)
