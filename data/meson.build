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

msgfmt = find_program('msgfmt')
po_dir = meson.project_source_root() / 'po'
foreach file : [
  # Source, installed name, kind, folder
  ['.desktop.in', '.desktop', 'desktop', 'applications'],
  ['.metainfo.xml.in', '.metainfo.xml', 'xml', 'metainfo'],
  ['.mime.xml.in', '.xml', 'xml', 'mime/packages'],
]
  # The i18n module's merge_file would not notice a changed translation.
  custom_target(
    input: application_id + file[0],
    output: application_id + file[1],
    command: [msgfmt, '--' + file[2], '--template=@INPUT@', '-d', po_dir, '-o', '@OUTPUT@'],
    depends: catalogues,
    install: true,
    install_dir: datadir / file[3])
endforeach

# A sanitized build should not fail where the leak checker cannot run, as under a debugger.
generator_env = {'ASAN_OPTIONS': 'detect_leaks=0'}

custom_target('document-schema',
  output: 'batten.xsd',
  command: executable('document-schema', '../build-aux/document-schema.c', dependencies: io),
  capture: true,
  env: generator_env,
  install: true,
  install_dir: datadir / 'batten')

man_dir = get_option('mandir') / 'man1'
configure_file(
  input: 'man/batten.1.in',
  output: 'batten.1',
  configuration: {'VERSION': meson.project_version(), 'DATADIR': get_option('prefix') / datadir},
  install_dir: man_dir)

cli_docs = meson.project_source_root() / 'build-aux/cli_docs'
custom_target('cli-docs',
  input: 'man/batten-cli.1.in',
  output: ['batten-cli.1', 'batten-cli', '_batten-cli', 'batten-cli.fish'],
  command: [find_program('python3'), '-B', cli_docs, cli, '@INPUT@', '@OUTDIR@'],
  depend_files: [
    cli_docs / '__main__.py',
    cli_docs / 'completion.py',
    cli_docs / 'manual.py',
    cli_docs / 'usage.py',
  ],
  env: generator_env,
  install: true,
  install_dir: [
    man_dir,
    datadir / 'bash-completion/completions',
    datadir / 'zsh/site-functions',
    datadir / 'fish/vendor_completions.d',
  ])

# Skipped under DESTDIR, where it is the package manager's job.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true)
