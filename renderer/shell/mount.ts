import '@fontsource/ibm-plex-mono/latin-400.css';
import '@fontsource/inter/latin-400.css';
import '@fontsource/inter/latin-600.css';
import 'uplot/dist/uPlot.min.css';
import '../theme.css';
import '../controls.css';
import { flushSync, mount } from 'svelte';
import { app } from '../state/app.svelte';
import App from './App.svelte';

export async function mountWindow(): Promise<void> {
  // A canvas does not draw again when its font arrives, so the font comes first.
  await document.fonts.load('11px Inter').catch(() => undefined);
  app.connect();
  mount(App, { target: document.body });
  // The first effects run now, so that a failure in one is a failure to start.
  flushSync();
}
