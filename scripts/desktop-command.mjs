// electron-builder's afterPack hook, which adds the segysmith command to the desktop package.
// The command runs on a copy of this Node. Electron cannot stand in: a fuse shuts out its Node mode, and as an app it
// takes the flags and signals for itself, and on Windows has no standard input.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './addon.mjs';

/** In the order of electron-builder's Arch. */
const ARCHITECTURES = ['ia32', 'x64', 'arm', 'arm64', 'universal'];
const OFFICIAL_NODE = 'Build the package with a Node from one of the archives at nodejs.org.';

function checkNode(platform, arch) {
  if (platform !== process.platform || arch !== process.arch)
    throw new Error(`The package holds this machine's Node and addon, so build it on ${platform} ${arch}.`);
  if (Object.entries(process.config.variables).some(([name, on]) => /^node_shared/.test(name) && `${on}` === 'true'))
    throw new Error(`${process.execPath} needs libraries that a user may not have. ${OFFICIAL_NODE}`);
}

function nodeLicence() {
  const places = ['LICENSE', '../LICENSE', '../share/doc/node/LICENSE', '../share/doc/nodejs/copyright'];
  const found = places.map((place) => path.join(path.dirname(process.execPath), place)).find(fs.existsSync);
  if (!found) throw new Error(`No licence was found beside ${process.execPath}. ${OFFICIAL_NODE}`);
  return found;
}

export default function addCommand({ appOutDir, arch, electronPlatformName: platform, packager }) {
  checkNode(platform, ARCHITECTURES[arch]);
  const resources = packager.getResourcesDir(appOutDir);
  const command = path.join(resources, 'command');
  const copy = (from, ...to) => fs.cpSync(path.resolve(root, from), path.join(...to), { recursive: true });

  for (const part of ['main', 'renderer', 'assets', 'code-cache', 'addon']) copy(`dist/${part}`, command, 'dist', part);
  copy(process.execPath, command, platform === 'win32' ? 'node.exe' : 'node');
  copy(nodeLicence(), command, 'LICENSE.node.txt');

  const { productFilename, version } = packager.appInfo;
  const desktopApp = {
    linux: `../../${packager.executableName}`,
    win32: `../../${productFilename}.exe`,
    darwin: `../../MacOS/${productFilename}`,
  }[platform];
  fs.writeFileSync(path.join(command, 'package.json'), JSON.stringify({ name: 'segysmith', version, desktopApp }));

  const launcher = platform === 'win32' ? 'segysmith.cmd' : 'segysmith';
  copy(`resources/command/${launcher}`, resources, 'bin', launcher);
  // An AppImage is staged with electron-builder's AppRun first, and this folder is then copied over it.
  if (platform === 'linux') copy('resources/command/AppRun', appOutDir, 'AppRun');
}
