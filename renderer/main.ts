import '@fontsource/inter/latin-400.css';
import '@fontsource/inter/latin-600.css';
import 'uplot/dist/uPlot.min.css';
import './theme.css';
import './controls.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { app } from './state/app.svelte';

// A canvas does not draw again when its font arrives, so the font comes first.
void document.fonts.load('11px Inter').finally(() => {
  app.connect();
  mount(App, { target: document.body });
});
