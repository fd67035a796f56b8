# These drive the real window on an X server of their own, with a real pointer and keyboard.
driver = declare_dependency(
  link_with: static_library('driver', 'camera.c', 'driver.c', 'pixels.c', dependencies: [support, app], build_by_default: false),
  dependencies: [support, app],
)

has_display = find_program('Xvfb', required: false).found() and find_program('xdotool', required: false).found()
if not has_display
  warning('The tests of the window need Xvfb and xdotool. They will fail until both are installed.')
endif

gui_tests = [
  'artwork',
  'canvas',
  'compare',
  'conditions',
  'curves',
  'drawing',
  'export',
  'fair-curve',
  'fairing',
  'files',
  'findings',
  'frames',
  'import',
  'kinds',
  'monotone',
  'panel',
  'papers',
  'picture',
  'precision',
  'products',
  'relations',
  'safety',
  'shapes',
  'steady',
  'target',
  'walk',
  'welcome',
]

foreach name : gui_tests
  program = executable('gui_' + name, name + '.c', dependencies: driver, build_by_default: false)
  test(
    'gui/' + name,
    find_program('with-display'),
    args: program,
    suite: 'gui',
    protocol: 'tap',
    env: test_environment,
    depends: [editor, cli, schemas],
    priority: 1,
    timeout: 300,
  )
endforeach

# These make the manual's screenshots.
photographers = []
foreach name : [
  'pictures',
  'pictures-workbench',
  'pictures-export',
  'pictures-import',
]
  photographers += executable('gui_' + name, name + '.c', dependencies: driver, build_by_default: false)
endforeach
photographers += executable('gui_pictures-products', 'products.c', dependencies: driver, build_by_default: false)
photographers += executable('gui_pictures-drawing', 'drawing.c', dependencies: driver, build_by_default: false)
photographers += executable('gui_pictures-papers', 'papers.c', dependencies: driver, build_by_default: false)
alias_target('photographers', photographers)
