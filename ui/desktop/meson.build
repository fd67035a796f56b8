# What the desktop needs to list the editor and to open its documents.
datadir = get_option('datadir')

desktop_files = []
foreach entry : [
  ['.desktop', 'desktop', 'applications'],
  ['.metainfo.xml', 'xml', 'metainfo'],
  ['.xml', 'xml', 'mime/packages'],
]
  desktop_files += import('i18n').merge_file(
    input: application_id + entry[0] + '.in',
    output: application_id + entry[0],
    type: entry[1],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / entry[2],
  )
endforeach

# A package's own tools do this, so meson leaves it out when DESTDIR is set.
import('gnome').post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
