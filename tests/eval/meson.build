unit_tests += ['eval/evaluation']
