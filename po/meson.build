# `meson compile batten-pot` writes the template for translators from the files in POTFILES.
translations = import('i18n').gettext('batten', preset: 'glib', args: ['--add-comments=Translators:'])[0]
