<script lang="ts">
  import { costOf, isLong } from '../../shared/protocol/scan-cost';
  import { counted } from '../../shared/wording';
  import { describeWait } from '../scans/consent';
  import { app } from '../state/app.svelte';
  import { isEditable } from '../editing/editing';
  import { messages } from '../state/messages.svelte';
  import { ask } from '../state/questions';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';

  const SHOWN = 50;
  const { tab }: { tab: Tab } = $props();
  const history = new Resource(
    () => ({ file: tab.id, version: tab.version }),
    ({ file }) => app.ask('history', { file }),
  );
  const entries = $derived(history.value ?? []);
  const steps = $derived({
    undo: entries.findLast(({ undone }) => !undone),
    redo: entries.find(({ undone }) => undone),
  });

  function step(action: 'undo' | 'redo') {
    const { operation = '', traces = 0 } = steps[action] ?? {};
    const cost = costOf(tab.file, { reads: 'rewritten', traces });
    const wait = isLong(cost) ? ` ${describeWait('It', cost)}` : '';
    const verb = action === 'undo' ? 'Undo' : 'Redo';
    void messages.attempt(async () => {
      if (
        await ask(`${verb} a saved edit?`, `${verb} "${operation}"? This is written to the file at once.${wait}`, [
          verb,
        ])
      )
        await app.ask('stepHistory', { file: tab.id, action });
    });
  }

  function prune() {
    void messages.attempt(async () => {
      const answer = await ask(
        'Forget old edits?',
        'Edits that are forgotten stay in the file, but can no longer be undone.',
        ['Keep the last one', 'Forget all'],
      );
      if (answer) await app.ask('pruneHistory', { file: tab.id, keep: answer === 'Forget all' ? 0 : 1 });
    });
  }
</script>

<div class="stack padded">
  <Problem text={history.error?.message} />
  <ul class="stack" aria-label="Edits">
    {#each tab.file.pending.slice(-SHOWN).reverse() as label, at (at)}
      <li><span class="warning">Unsaved:</span> {label}</li>
    {/each}
    {#each entries.slice(-SHOWN).reverse() as entry (entry.id)}
      <li>
        <span class:undone={entry.undone}>{entry.operation}</span><br />
        <span class="muted">
          {new Date(entry.time).toLocaleString(navigator.language)}, {entry.user}, {counted(
            entry.traces,
            'trace',
          )}{entry.undone ? ', undone' : ''}
        </span>
      </li>
    {/each}
  </ul>
  {#if entries.length > 0}
    <div class="row">
      <button disabled={!steps.undo || !isEditable(tab)} onclick={() => step('undo')}>Undo saved</button>
      <button disabled={!steps.redo || !isEditable(tab)} onclick={() => step('redo')}>Redo saved</button>
      <button disabled={!isEditable(tab)} onclick={prune}>Forget old edits…</button>
    </div>
  {:else if tab.file.pending.length === 0}
    <p class="muted">No edits yet.</p>
  {/if}
</div>

<style>
  li {
    overflow-wrap: anywhere;
  }
  ul:empty {
    display: none;
  }
  .undone {
    text-decoration: line-through;
  }
</style>
