application_id = 'org.batten.Batten'
datadir = get_option('datadir')
gnome = import('gnome')

# For the program that runs from the build folder.
settings_schema = gnome.compile_schemas(depend_files: application_id + '.gschema.xml')
install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_data('icons' / application_id + '.svg',
  install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg',
  install_dir: datadir / 'icons/hicolor/symbolic/apps')

foreach file : [
  # Source, installed name, kind, folder
  ['.desktop.in', '.desktop', 'desktop', 'applications'],
  ['.metainfo.xml.in', '.metainfo.xml', 'xml', 'metainfo'],
  ['.mime.xml.in', '.xml', 'xml', 'mime/packages'],
]
  import('i18n').merge_file(
    input: application_id + file[0],
    output: application_id + file[1],
    type: file[2],
    po_dir: '../po',
    install: true,
    install_dir: datadir / file[3])
endforeach
