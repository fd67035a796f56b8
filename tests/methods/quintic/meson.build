unit_tests += [
  'methods/quintic/follow',
  'methods/quintic/target',
  'methods/quintic/through',
]
