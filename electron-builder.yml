# scripts/dist.mjs runs this. On Linux it makes the .deb and the .tar.gz itself, since those targets here download tools.
appId: org.jmestudio.app
directories:
  output: dist
artifactName: jme-studio-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
files:
  - out/{main,preload,renderer}/**
  # That code is compiled for the Node that ran the build, and not for Electron.
  - '!out/main/compiled'
  - out/THIRD-PARTY-NOTICES.txt
  - LICENSE
# Among the files, the script API's .d.ts and the sample's .gitignore would be dropped.
extraResources:
  - from: resources
    to: app/resources
    filter: ['**/*', '**/.gitignore', '!**/__pycache__']
# Blender reads our Python scripts from disk, and workers and native modules load more simply from there too.
asar: false
# The native modules come built, for every Electron.
npmRebuild: false
publish: null

win:
  target: nsis
  executableName: jme-asset-studio
  extraFiles:
    - { from: scripts/dist/windows/jme-studio.cmd, to: bin/jme-studio.cmd }
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  include: scripts/dist/windows/path.nsh
mac:
  # A disk image could not put the command on the path.
  target:
    - { target: pkg, arch: [arm64, x64] }
  minimumSystemVersion: '13.0'
  category: public.app-category.developer-tools
  # Signed without a certificate, which is the least that Apple silicon starts.
  identity: '-'
  hardenedRuntime: false
  extraResources:
    - { from: scripts/dist/mac/jme-studio, to: bin/jme-studio }
pkg:
  scripts: ../scripts/dist/mac/pkg-scripts
  isRelocatable: false
  allowAnywhere: false
  allowCurrentUserHome: false
linux:
  target: dir
  executableName: jme-asset-studio
  extraFiles:
    - { from: scripts/dist/linux/jme-studio, to: jme-studio }
