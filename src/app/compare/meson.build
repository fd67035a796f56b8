app_sources += files('compare.c')
