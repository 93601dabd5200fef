import type { Preferences } from '../../shared/protocol/preferences';
import { app } from '../state/app.svelte';
import type { Tab } from '../state/tab.svelte';

export type PanelName = 'side' | 'picture' | 'lower' | 'map' | 'trace';

/** What takes the focus in a panel, if it has one of these. */
const MAIN_CONTROLS = '[role=application], [role=grid]';

function panels(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('[data-panel]:not([inert])')];
}

function focusedPanel(): HTMLElement | undefined {
  return panels().find((panel) => panel.contains(document.activeElement));
}

/** Which panes are open, and which panel fills the window. */
class Panes {
  filling = $state<PanelName>();

  /** Gives the panes their room back, and changes which of them are open. */
  unfill(change?: Partial<Preferences>): void {
    this.filling = undefined;
    if (change) app.prefer(change);
  }

  toggleSide(side: Preferences['side']): void {
    const shown = app.preferences.side === side && [undefined, 'side'].includes(this.filling);
    if (this.filling === 'side' && !shown) app.prefer({ side });
    else this.unfill({ side: shown ? null : side });
  }

  showLower(tab: Tab, panel: Tab['panel']): void {
    tab.panel = panel;
    if (this.filling !== 'lower') this.unfill({ showBottom: true });
  }

  /** By default the panel that has the focus, or else the picture. */
  toggleFill(name = (focusedPanel()?.dataset.panel ?? 'picture') as PanelName): void {
    this.filling = this.filling ? undefined : name;
    if (this.filling === 'lower') app.prefer({ showBottom: true });
  }

  /** Moves the focus to the next panel, or the one before. */
  turn(by: 1 | -1): void {
    const all = panels();
    const from = focusedPanel();
    const next = all.at(((from ? all.indexOf(from) : Math.min(0, -by)) + by) % all.length);
    (next?.querySelector<HTMLElement>(MAIN_CONTROLS) ?? next)?.focus();
  }
}

export const panes = new Panes();
