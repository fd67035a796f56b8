unit_tests += [
    'io/write/airfoil',
    'io/write/csv',
    'io/write/cutting',
    'io/write/dxf',
    'io/write/pdf',
    'io/write/related',
    'io/write/step',
    'io/write/svg-source',
]
