unit_tests += [
    'io/write/csv',
    'io/write/dxf',
    'io/write/pdf',
    'io/write/related',
    'io/write/step',
]
