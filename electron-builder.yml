appId: app.segysmith.desktop
productName: Segysmith
directories:
  output: release
  buildResources: resources
# Everything is bundled, so no node_modules go in.
files:
  - dist/**
  - '!node_modules'
  - '!dist/code-cache'
  - '!dist/addon-failure.json'
# The system's loader and worker threads cannot read inside the archive.
asarUnpack:
  - dist/addon/**
  - dist/assets/geo/**
  - dist/main/**
# One Node-API binary serves Node and Electron alike.
npmRebuild: false
publish: null
afterPack: scripts/desktop-command.mjs

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: sgy, name: SEG-Y, description: SEG-Y seismic data, mimeType: application/x-segy, role: Editor }
  - { ext: segy, name: SEG-Y, description: SEG-Y seismic data, mimeType: application/x-segy, role: Editor }
  - { ext: su, name: Seismic Unix, description: Seismic Unix data, mimeType: application/x-seismic-unix, role: Editor }

linux:
  target: [AppImage, deb]
  category: Science
  # The name segysmith belongs to the command line.
  executableName: segysmith-desktop
  maintainer: The Segysmith authors
appImage:
  # The default is --no-sandbox.
  executableArgs: []
deb:
  # An afterInstall script would replace electron-builder's, which installs the AppArmor profile.
  fpm: [resources/command/deb-segysmith=/usr/bin/segysmith]
win:
  target: nsis
nsis:
  oneClick: false
  include: resources/installer.nsh
  # File associations and the command need it.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.productivity
