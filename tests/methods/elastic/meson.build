unit_tests += ['methods/elastic/elastic']
