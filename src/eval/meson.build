core_sources += files('evaluation.c')
