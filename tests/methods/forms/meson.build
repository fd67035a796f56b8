unit_tests += ['methods/forms/forms']
