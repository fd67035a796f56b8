# Unbuilt so far: see docs/install.md.
id: org.batten.Batten
runtime: org.gnome.Platform
runtime-version: '48'
sdk: org.gnome.Sdk
command: batten
finish-args:
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc
  - --device=dri
  # A save writes beside the file and renames, and a document names its traced picture by a relative path.
  - --filesystem=home
cleanup:
  - /bin/gsl-*
  - /include
  - /lib/pkgconfig
  - /share/aclocal
  - /share/info
  - /share/man
  - '*.la'
modules:
  - name: gsl
    config-opts: [--disable-static]
    sources:
      - type: archive
        url: https://ftp.gnu.org/gnu/gsl/gsl-2.7.1.tar.gz
        sha256: dcb0fbd43048832b757ff9942691a8dd70026d5da0ff85601e52687f6deeb34b
  - name: batten
    buildsystem: meson
    config-opts: [-Dtests=false]
    sources:
      - type: dir
        path: ..
        skip: [.git, build, build-address, build-fuzz, build-package, build-thread, build-flatpak]
