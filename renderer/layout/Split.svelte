<script lang="ts">
  import { Pane, PaneGroup, PaneResizer, type PaneAPI } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';

  /** A pane beside the rest, which can be dragged to size or folded away. */
  interface Props {
    at: 'left' | 'right' | 'top' | 'bottom';
    label: string;
    /** In percent. */
    size: number;
    /** Whatever the window's size. */
    leastPx?: number;
    open?: boolean;
    onresize: (size: number) => void;
    pane: Snippet;
    children: Snippet;
  }

  const LEAST = 8;
  const MOST = 60;
  const { at, label, size, leastPx = 0, open = true, onresize, pane, children }: Props = $props();
  const first = $derived(at === 'left' || at === 'top');
  const across = $derived(at === 'left' || at === 'right');
  const wanted = $derived(open ? Math.min(MOST, Math.max(LEAST, size)) : 0);
  const initial = untrack(() => wanted);
  let api = $state<PaneAPI>();

  $effect(() => {
    const to = wanted;
    untrack(() => api && Math.abs(api.getSize() - to) > 0.01 && api.resize(to));
  });
</script>

{#snippet own()}
  <Pane
    bind:this={api}
    defaultSize={initial}
    maxSize={MOST}
    style="min-{across ? 'width' : 'height'}: min(60%, {open ? leastPx : 0}px)"
    onResize={(to, from) => open && from !== undefined && to >= LEAST && Math.abs(to - wanted) > 0.01 && onresize(to)}
  >
    {#if open}{@render pane()}{/if}
  </Pane>
{/snippet}

<PaneGroup direction={across ? 'horizontal' : 'vertical'}>
  {#if first}{@render own()}{:else}<Pane defaultSize={100 - initial}>{@render children()}</Pane>{/if}
  <PaneResizer aria-label={label} hidden={!open} />
  {#if first}<Pane defaultSize={100 - initial}>{@render children()}</Pane>{:else}{@render own()}{/if}
</PaneGroup>
