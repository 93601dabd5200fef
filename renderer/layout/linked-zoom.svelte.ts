import { untrack } from 'svelte';
import { fullViewport } from '../../shared/display/viewport';
import type { Tab } from '../state/tab.svelte';

/** Makes one picture follow the other's zoom while `leads` holds, for as long as the calling component lives. */
export function leadZoom(leader: Tab, follower: Tab, leads: () => boolean): void {
  let passed = untrack(() => leader.display.viewport);
  $effect(() => {
    const { viewport, stage } = leader.display;
    const other = follower.display.stage;
    if (!viewport || !stage || !other) return;
    // Merely taking the lead moves nothing.
    const moved = viewport !== passed;
    passed = viewport;
    if (!moved || !untrack(leads)) return;
    // The whole of one is the whole of the other, though they may differ in size.
    const [own, full] = [stage, other].map(({ count, extent }) => fullViewport(count, extent));
    const { left, right } = viewport.left <= own.left && viewport.right >= own.right ? full : viewport;
    const { topMs, bottomMs } =
      viewport.topMs <= own.topMs && viewport.bottomMs >= own.bottomMs - 1e-9 ? full : viewport;
    untrack(() => follower.display.move({ left, right, topMs, bottomMs }));
  });
  // The service forgets the views that were used longest ago, and a picture that stands still uses none.
  $effect(() => {
    void leader.navigator.view;
    untrack(() => follower.navigator.tracesAt(0, 0)).catch(() => undefined);
  });
}
