<script lang="ts">
  import type { Warning } from '../../shared/format/layout';

  const { warnings }: { warnings: readonly Warning[] } = $props();
</script>

<ul class="stack">
  {#each warnings as { code, message } (code)}
    <li><code class="warning">{code}</code><br />{message}</li>
  {/each}
</ul>

<style>
  li {
    overflow-wrap: anywhere;
  }
</style>
