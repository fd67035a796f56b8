unit_tests += ['geom/fit/fit']
