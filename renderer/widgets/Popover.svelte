<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clamp } from '../../shared/ranges';

  interface Props {
    label: string;
    quiet?: boolean;
    /** Marks the button, to show that something inside is in effect. */
    marked?: boolean;
    children: Snippet<[close: () => void]>;
  }

  const { label, quiet, marked, children }: Props = $props();
  const id = $props.id();
  const EDGE_PX = 6;
  let button: HTMLButtonElement;
  let panel: HTMLDivElement;
  let open = $state(false);

  /** Below the button if there is room, and otherwise above it. */
  function place() {
    const anchor = button.getBoundingClientRect();
    const { width, height } = panel.getBoundingClientRect();
    const top =
      anchor.bottom + height + EDGE_PX < innerHeight ? anchor.bottom + 2 : Math.max(EDGE_PX, anchor.top - height - 2);
    Object.assign(panel.style, {
      left: `${clamp(anchor.left, EDGE_PX, innerWidth - width - EDGE_PX)}px`,
      top: `${top}px`,
    });
  }
</script>

<button bind:this={button} type="button" class:quiet class:marked popovertarget={id} aria-expanded={open}>
  {label}
</button>
<div
  bind:this={panel}
  {id}
  class="box"
  class:open
  popover="auto"
  ontoggle={({ newState }) => (open = newState === 'open')}
>
  {#if open}<div {@attach place}>{@render children(() => panel.hidePopover())}</div>{/if}
</div>

<style>
  .box {
    inset: auto;
    max-height: 96vh;
    margin: 0;
    padding: 6px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  .box:not(.open) {
    visibility: hidden;
  }
  .marked {
    border-color: var(--accent);
    background: var(--selected);
  }
</style>
