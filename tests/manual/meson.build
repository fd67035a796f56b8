test('manual/links', find_program('links.py'), suite: 'unit', protocol: 'tap')
