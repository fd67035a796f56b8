project(
  'batten',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'buildtype=debugoptimized', 'warning_level=2'],
)

cc = meson.get_compiler('c')
application_id = 'org.batten.Batten'

add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wformat=2',
    '-Wfloat-conversion',
    '-Wwrite-strings',
    '-Wundef',
    '-Wvla',
    '-Wno-unused-parameter', # callbacks have the signature that their caller sets
    '-ffp-contract=off', # the same document gives the same digits with and without fused multiply-add
  ),
  '-D_XOPEN_SOURCE=700',
  '-DBT_VERSION="@0@"'.format(meson.project_version()),
  '-DBT_APPLICATION_ID="@0@"'.format(application_id),
  '-DBT_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGETTEXT_PACKAGE="batten"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

if get_option('b_sanitize').contains('undefined')
  add_project_arguments(
    '-fsanitize=float-cast-overflow', # a NaN or a huge length made into a count
    '-fno-sanitize=null,alignment,pointer-overflow,object-size', # they test each pointer, and slow the build
    '-fno-sanitize-recover=all',
    language: 'c',
  )
endif
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

core_libraries = [
  cc.find_library('m'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gsl', version: '>= 2.7', include_type: 'system'),
  dependency('harfbuzz', version: '>= 6.0', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('libxml-2.0', version: '>= 2.9', include_type: 'system'),
  dependency('libzip', version: '>= 1.7', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]

gtk_libraries = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
oldest_gtk_only = declare_dependency(
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

subdir('icons')
subdir('po')
subdir('ui')
subdir('src')

cli = executable('batten-cli', cli_sources, dependencies: core, install: true)
editor = executable('batten', 'src/app/main.c', dependencies: app, link_depends: translations, install: true)

subdir('packaging')

if get_option('tests')
  subdir('tests')
endif
