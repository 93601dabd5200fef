<script lang="ts">
  const { rows }: { rows: readonly (readonly [label: string, value: string])[] } = $props();
</script>

<dl>
  {#each rows as [label, value], at (at)}
    <dt class="muted">{label}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    align-content: start;
    gap: 2px 10px;
  }
  dd {
    overflow-wrap: anywhere;
  }
</style>
