<script lang="ts">
  import { byteLabel, type Field } from '../../shared/format/field';
  import { fieldsAt } from './readings';

  const { fields, byte }: { fields: readonly Field[]; byte: number } = $props();
  const covering = $derived(fieldsAt(fields, byte));
  const starting = $derived(covering.filter((field) => field.byte === byte));
</script>

{#each starting as field, at (field.name)}
  {at > 0 ? ' · ' : ''}{field.label} <span class="muted">{field.name}, {byteLabel(field)}</span>
{:else}
  {#if covering.length > 0}<span class="muted">in {covering[0].name}</span>{/if}
{/each}
