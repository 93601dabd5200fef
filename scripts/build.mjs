// Builds everything into dist/. With --bundles it leaves out the addon, which the install script compiles.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import fs from 'node:fs';
import path from 'node:path';
import { build as bundle } from 'rolldown';
import { build as buildPage } from 'vite';
import { buildAddon, root } from './addon.mjs';
import { removeCodeCache, writeCodeCache } from './code-cache.mjs';
import { EPSG_CREDIT, writeEpsg } from './epsg.mjs';

const at = (...parts) => path.join(root, ...parts);
const bundledPackages = new Set();

const notePackages = {
  name: 'note-packages',
  generateBundle(_options, chunks) {
    for (const id of Object.values(chunks).flatMap((chunk) => chunk.moduleIds ?? [])) {
      const folder = /^(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(id.replace('\0', ''))?.[1];
      if (folder) bundledPackages.add(path.resolve(folder));
    }
  },
};

/** Left as a default import, a built-in module would be copied, a property at a time, by every file that starts. */
const requireBuiltIns = {
  name: 'require-built-ins',
  transform: (code, id) =>
    id.endsWith('.ts')
      ? code.replace(/^import (\w+) from ('node:[\w/]+');/gm, 'const $1 = /* @__PURE__ */ require($2);')
      : null,
};

/** Finding and loading a file costs half a millisecond, so the code that most commands share goes into a few. */
const GROUPS = Object.entries({
  base: /(shared.errors|io.(fs|installation)|threads.(job|runner))\.ts$/,
  common:
    /(shared.(wording|ranges|expression.selection|protocol.progress|format.(chunk|layout|field-set|header-block|text))|io.(failures|memory|mapped-backend|stamp)|segy.(chain.(follow|segments|read-window)|store.manifest|detect.interval))\.ts$/,
  reading: /(edit.dataset|select.select)\.ts$/,
  opening: /(segy.open|edit.write-state)\.ts$/,
}).map(([name, test], at, all) => ({ name, test, priority: all.length - at }));

/** CommonJS for Node 18, which is what the oldest supported Electron runs. */
function bundleForNode(input, folder, output = {}) {
  return bundle({
    input,
    cwd: root,
    platform: 'node',
    external: ['electron', 'bufferutil', 'utf-8-validate'],
    transform: { target: 'node18' },
    plugins: [notePackages, requireBuiltIns],
    output: {
      dir: at('dist', folder),
      format: 'cjs',
      cleanDir: true,
      // Less to parse is a quicker start, for the command and for each worker thread.
      minify: true,
      dynamicImportInCjs: false,
      ...output,
    },
  });
}

function licenceNotices() {
  const notices = [...bundledPackages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8') : ''}`;
  });
  return [...notices, EPSG_CREDIT].join(`\n${'-'.repeat(80)}\n`);
}

if (!process.argv.includes('--bundles')) buildAddon();
removeCodeCache(root);
await bundleForNode(
  { 'parts/cli': 'main/cli/main.ts', 'parts/worker': 'main/worker.ts', desktop: 'main/desktop/main.ts' },
  'main',
  {
    codeSplitting: { groups: GROUPS },
    chunkFileNames: 'parts/[name]-[hash].js',
  },
);
await bundleForNode({ cli: 'main/launch.ts' }, 'main', { cleanDir: false, banner: '#!/usr/bin/env node' });
await bundleForNode({ worker: 'main/launch.ts' }, 'main', { cleanDir: false });
writeCodeCache(root);
await bundleForNode({ bridge: 'preload/bridge.ts' }, 'preload');
// A file of its own, so that a reader of headers can load it without waiting, and only for a reprojection.
await bundleForNode({ proj4: 'node_modules/proj4/lib/index.js' }, 'assets/geo');
writeEpsg(at('node_modules/epsg-index/all.json'), at('dist/assets/geo/epsg.json.gz'));
bundledPackages.add(at('node_modules/epsg-index'));
fs.chmodSync(at('dist/main/cli.js'), 0o755);
await buildPage({
  root: at('renderer'),
  configFile: false,
  logLevel: 'warn',
  plugins: [svelte({ configFile: false }), notePackages],
  // Nothing is inlined, so that the content security policy need not allow data: addresses.
  build: {
    outDir: at('dist/renderer'),
    emptyOutDir: true,
    target: 'chrome114',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
  },
});

const font = at('node_modules/@fontsource/inter');
bundledPackages.add(font);
fs.mkdirSync(at('dist/assets'), { recursive: true });
fs.copyFileSync(path.join(font, 'files/inter-latin-400-normal.woff'), at('dist/assets/inter.woff'));
fs.copyFileSync(at('resources/icon.png'), at('dist/assets/icon.png'));
fs.writeFileSync(at('dist/assets/third-party-licences.txt'), licenceNotices());
