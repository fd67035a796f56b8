# The editor and its solver, without a window.
foreach name : ['editor', 'relations']
  test(
    'app/' + name,
    executable('app_' + name, name + '.c', dependencies: [support, app], build_by_default: false),
    suite: ['unit', 'threads'],
    protocol: 'tap',
    env: test_environment,
    timeout: 120,
  )
endforeach

executable('bench_editor', 'bench.c', dependencies: [support, app], build_by_default: false)
