// The package's install script, which has nothing but Node and npm.
import { buildAddon, root } from './addon.mjs';
import { writeCodeCache } from './code-cache.mjs';

buildAddon();
writeCodeCache(root);
