core_sources += files('airfoil.c')
