resources = import('gnome').compile_resources('resources', 'batten.gresource.xml',
  source_dir: ['.', '../data'])

manual = custom_target('manual',
  output: 'manual.c',
  depfile: 'manual.d',
  command: [find_program('../build-aux/embed-manual'), find_program('glib-compile-resources'),
            meson.project_source_root(), '@OUTPUT@', '@DEPFILE@'])
