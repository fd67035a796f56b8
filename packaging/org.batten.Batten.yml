# Unbuilt so far: see docs/reference/install.md.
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
  - /lib/cmake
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
  - name: libzip
    buildsystem: cmake-ninja
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DCMAKE_INSTALL_LIBDIR=lib
      - -DBUILD_DOC=OFF
      - -DBUILD_EXAMPLES=OFF
      - -DBUILD_OSSFUZZ=OFF
      - -DBUILD_REGRESS=OFF
      - -DBUILD_TOOLS=OFF
    sources:
      - type: archive
        url: https://libzip.org/download/libzip-1.11.3.tar.xz
        sha256: 9509d878ba788271c8b5abca9cfde1720f075335686237b7e9a9e7210fe67c1b
  - name: batten
    buildsystem: meson
    config-opts: [-Dtests=false]
    sources:
      - type: dir
        path: ..
        skip: [.git, build, build-address, build-clang, build-conda, build-current, build-flatpak, build-fuzz,
          build-install, build-package, build-thread]
