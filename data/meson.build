# For the program that runs from the build folder.
settings_schema = import('gnome').compile_schemas(depend_files: 'org.batten.Batten.gschema.xml')
