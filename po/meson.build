# build-aux/translations writes POTFILES and the template, and merges it into the translations.
catalogues = import('i18n').gettext('batten', preset: 'glib', args: '--keyword=COUNTED:1,2')[0]
