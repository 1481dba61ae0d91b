# The tables of the tutorials, built into both programs.
tables = declare_dependency(link_whole: static_library('tables',
  import('gnome').compile_resources('tables', 'tables.gresource.xml', c_name: 'bt_tables'),
  dependencies: geometry_deps))
