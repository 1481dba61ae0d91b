project('batten', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DGETTEXT_PACKAGE="batten"',
  '-DBT_VERSION="@0@"'.format(meson.project_version()),
  '-DBT_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  cc.get_supported_arguments('-Wstrict-prototypes', '-Wmissing-prototypes', '-Wshadow', '-Wvla',
                             '-Wwrite-strings', '-fno-math-errno'),
  language: 'c')

layer_pch = meson.current_source_dir() / 'src/pch/precompiled.h'

# Each layer adds only its own folder to the include path, so an include that points the wrong
# way does not compile.
subdir('src/geometry')
subdir('src/model')
subdir('src/io')
subdir('src/render')
subdir('data/tables')
subdir('src/cli')
subdir('po')
subdir('data')
subdir('ui')
subdir('src/app')
if get_option('tests')
  subdir('tests')
endif
