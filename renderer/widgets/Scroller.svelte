<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** Without one, it fills its place. */
    height?: number;
    children: Snippet;
  }

  const { label, height, children }: Props = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must take the focus, to scroll by keyboard) -->
<div
  class="scroll"
  class:fill={!height}
  class:box={height}
  style:height={height && `${height}px`}
  role="group"
  aria-label={label}
  tabindex="0"
>
  {@render children()}
</div>
