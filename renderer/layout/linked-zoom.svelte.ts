import { untrack } from 'svelte';
import type { Viewport } from '../../shared/display/viewport';
import type { Tab } from '../state/tab.svelte';

/** Makes one picture follow the other's zoom while `leads` holds, for as long as the calling component lives. */
export function leadZoom(leader: Tab, follower: Tab, leads: () => boolean): void {
  let passed: Viewport | undefined;
  $effect(() => {
    const { viewport, stage } = leader.display;
    const count = follower.display.stage?.count;
    if (!viewport || !stage || count === undefined) return;
    // Merely taking the lead moves nothing.
    const moved = viewport !== passed;
    passed = viewport;
    if (!moved || !untrack(leads)) return;
    const whole = viewport.left <= 0 && viewport.right >= stage.count;
    untrack(() => follower.display.move(whole ? { ...viewport, right: count } : viewport));
  });
  // The service forgets the views that were used longest ago, and a picture that stands still uses none.
  $effect(() => {
    void leader.navigator.view;
    untrack(() => follower.navigator.tracesAt(0, 0)).catch(() => undefined);
  });
}
