# There is no POTFILES: build-aux/catalogues finds the strings itself.
translations = import('i18n').gettext('batten')[0]
