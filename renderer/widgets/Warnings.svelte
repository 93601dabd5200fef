<script lang="ts">
  import type { Warning } from '../../shared/format/layout';
  import { asSentence } from './sentence';

  const { warnings }: { warnings: readonly Warning[] } = $props();
</script>

<ul class="stack">
  {#each warnings as { code, message } (code)}
    <li><code class="warning">{code}</code><br />{asSentence(message)}</li>
  {/each}
</ul>

<style>
  li {
    overflow-wrap: anywhere;
  }
</style>
