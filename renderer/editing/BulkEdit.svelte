<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import { parseRanges } from '../../shared/ranges';
  import { confirmScan } from '../scans/consent';
  import { checkWork } from '../scans/work';
  import { keysLabel } from '../shell/keys';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { assignmentsIn, describeReach, edit, type EditRequest } from './editing';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import ExpressionInput from '../widgets/ExpressionInput.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import Changes from './Changes.svelte';
  import { presetsFor } from './presets';
  import { recall, withRecent } from './recent';
  import { withShortNames } from './short-names';
  import { Scope } from '../navigation/scope.svelte';
  import ScopeChooser from '../navigation/ScopeChooser.svelte';

  interface Props extends DialogProps {
    tab: Tab;
    repair?: string[];
    /** Starts an assignment to this field, in the selected traces if there are several. */
    field?: string;
  }

  const { tab, repair, field: target, close }: Props = $props();
  const scope = new Scope(untrack(() => tab));
  if (untrack(() => target && tab.navigator.selection.count > 1)) scope.kind = 'selection';
  const action = new Action();
  const presets = $derived(presetsFor((name) => tab.fields.find(name) !== undefined));
  const recent = $derived(app.preferences.recentExpressions.map(recall));
  let text = $state(untrack(() => repair?.join('\n') ?? (target ? `${target} = ${target}` : '')));
  let scaled = $state(untrack(() => !repair && app.preferences.scaled));
  const assignments = $derived(assignmentsIn(text));
  const shortened = $derived(withShortNames(text, tab.file.fields));

  function request(): EditRequest {
    const { traces, part, where } = scope.checked();
    const ranges = traces === undefined ? undefined : parseRanges(traces, tab.file.layout.traceCount);
    const label = [repair && 'repair:', assignments.join(', '), scope.label, scaled && '(scaled)']
      .filter(Boolean)
      .join(' ');
    return { edit: { kind: 'set', assignments, ranges, where }, part, label: label.slice(0, 2000), scaled };
  }

  const preview = new Resource(
    () => (assignments.length > 0 ? [assignments, scope.selection, scaled, tab.version] : undefined),
    async () => app.ask('previewEdit', { ...request(), file: tab.id, force: true }),
  );

  function use(choices: { text: string; scaled: boolean }[], select: HTMLSelectElement) {
    ({ text, scaled } = choices[Number(select.value)]);
    select.value = '';
  }

  async function apply() {
    const { scopeTraces } = await app.ask('previewEdit', { ...request(), file: tab.id, force: true });
    await confirmScan(tab, 'The edit shows at once. Checking all of its values', checkWork(tab.file, scopeTraces));
    const applied = { text: assignments.join('\n'), scaled };
    await edit(tab, request());
    if (!repair) app.prefer({ recentExpressions: withRecent(app.preferences.recentExpressions, applied) });
    close();
  }

  /** On the way down, since the list of completions would take any Enter for itself. */
  function applyOnCtrlEnter(inside: HTMLElement) {
    const form = inside.closest('form');
    if (!form) return;
    const submit = (event: KeyboardEvent) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      form.requestSubmit();
    };
    return on(form, 'keydown', submit, { capture: true });
  }
</script>

<Dialog
  title={repair ? 'Repair' : 'Bulk edit'}
  {close}
  {action}
  width={680}
  submit={{ label: 'Apply', run: apply, disabled: assignments.length === 0 }}
>
  <ExpressionInput
    label="Assignments"
    placeholder="One assignment a line, like: cdp = cdp + 1000"
    rows={5}
    fields={tab.file.fields}
    bind:value={text}
  />
  <div class="row" {@attach applyOnCtrlEnter}>
    <select
      class="recent"
      aria-label="Recent expressions"
      disabled={recent.length === 0}
      onchange={({ currentTarget }) => use(recent, currentTarget)}
    >
      <option value="">Recent…</option>
      {#each recent as { name }, at (at)}<option value={at}>{name}</option>{/each}
    </select>
    <select aria-label="Preset" onchange={({ currentTarget }) => use(presets, currentTarget)}>
      <option value="">Start from a preset…</option>
      {#each presets as { name }, at (name)}<option value={at}>{name}</option>{/each}
    </select>
    <label><input type="checkbox" bind:checked={scaled} />Real-world values, through the scalars</label>
  </div>
  <ScopeChooser {scope} fields={tab.file.fields} />
  <Scroller label="Preview" height={200}>
    {#if preview.error}
      <div class="stack padded">
        <Problem text={preview.error.message} />
        {#if shortened !== text}<p>
            Expressions take the short names, from under the headings. <button
              type="button"
              class="link"
              onclick={() => (text = shortened)}
            >
              Use them
            </button>
          </p>
        {:else}<p class="muted">
            A choice is written <code>offset &lt; 0 ? 1 : 2</code>. Help, Manual, Editing lists the functions.
          </p>{/if}
      </div>
    {:else}
      <Changes changes={preview.value?.changes ?? []} />
    {/if}
  </Scroller>
  <p class="muted">
    {preview.value && describeReach(preview.value)}
    {keysLabel('CmdOrCtrl+Enter')} applies. Nothing is written until you save.
  </p>
</Dialog>

<style>
  .recent {
    width: 96px;
  }
</style>
