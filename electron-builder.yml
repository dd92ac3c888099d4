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
  - resources/**
  - LICENSE
# Blender reads our Python scripts from disk, and workers and native modules load more simply from there too.
asar: false
# The native modules come built, for every Electron.
npmRebuild: false
publish: null

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.developer-tools
  # Signed without a certificate, which is the least that Apple silicon starts.
  identity: '-'
  hardenedRuntime: false
linux:
  target: [AppImage, tar.gz]
  executableName: jme-asset-studio
  category: Graphics
