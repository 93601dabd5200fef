<script lang="ts">
  import { Trash2 } from '@lucide/svelte';
  import { app } from '../state/app.svelte';

  let { fields = $bindable() }: { fields: string[] } = $props();
  let name = $state('');
  const lists = $derived(app.preferences.fieldLists);
  const others = $derived(lists.filter((list) => list.name !== name.trim()));

  function use(chosen: string) {
    const list = lists.find((other) => other.name === chosen);
    if (list) [name, fields] = [list.name, [...list.fields]];
  }
</script>

<div class="row">
  <select
    aria-label="Saved field lists"
    value={others.length < lists.length ? name.trim() : ''}
    onchange={({ currentTarget }) => use(currentTarget.value)}
  >
    <option value="">Saved lists…</option>
    {#each lists as list (list.name)}<option>{list.name}</option>{/each}
  </select>
  <input
    class="fill"
    aria-label="Name of the field list"
    placeholder="Name for this list"
    maxlength="100"
    bind:value={name}
  />
  <button
    type="button"
    disabled={!name.trim() || fields.length === 0}
    onclick={() => app.prefer({ fieldLists: [...others, { name: name.trim(), fields: [...fields] }] })}
  >
    Save list
  </button>
  <button
    type="button"
    class="quiet"
    aria-label="Delete list"
    title="Delete list"
    disabled={others.length === lists.length}
    onclick={() => app.prefer({ fieldLists: others })}
  >
    <Trash2 />
  </button>
</div>
