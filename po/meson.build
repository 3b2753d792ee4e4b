translations = i18n.gettext('weber', preset: 'glib', args: ['--add-comments=Translators', '--add-location=file'])[0]
