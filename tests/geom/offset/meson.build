unit_tests += ['geom/offset/offset']
