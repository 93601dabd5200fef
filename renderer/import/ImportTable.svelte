<script lang="ts">
  import { untrack } from 'svelte';
  import { TRACE_FIELDS } from '../../shared/format/trace-fields';
  import type { Answer, Handle } from '../../shared/protocol/protocol';
  import { BatchRun } from '../batch/batch-run.svelte';
  import BatchReport from '../batch/BatchReport.svelte';
  import { confirmScan } from '../scans/consent';
  import { checkWork } from '../scans/work';
  import { Action } from '../state/action.svelte';
  import { app } from '../state/app.svelte';
  import type { DialogProps } from '../state/dialogs.svelte';
  import { messages } from '../state/messages.svelte';
  import { withConsent } from '../state/questions';
  import { Resource } from '../state/resource.svelte';
  import type { Tab } from '../state/tab.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import FieldSelect from '../widgets/FieldSelect.svelte';
  import Problem from '../widgets/Problem.svelte';
  import Scroller from '../widgets/Scroller.svelte';
  import ImportReport from './ImportReport.svelte';
  import { firstChoices, remembering, type Choices } from './choices';

  /** Into a tab's file as a pending edit, or else into `files`. */
  const {
    tab,
    files = [],
    table,
    close,
  }: DialogProps & { tab?: Tab; files?: readonly Handle[]; table: Handle } = $props();
  const fields = $derived(tab?.file.fields ?? TRACE_FIELDS);
  const action = new Action();
  let sheet = $state<string>();
  let noHeader = $state(false);
  const choice = $derived({ table: table.id, sheet, noHeader });
  const preview = new Resource(
    () => ({ ...choice, file: (tab ?? files[0]).id }),
    (request) => app.ask('previewTable', request),
  );
  /** Kept while another sheet cannot be read, so that the user can go back. */
  let sheets = $state.raw<string[]>([]);
  $effect(() => {
    if (preview.value) sheets = preview.value.sheets;
  });
  let choices = $derived.by(() => {
    const shown = preview.value;
    return untrack(() => firstChoices(shown, app.preferences, fields));
  });
  const choose = (change: Partial<Choices>) => (choices = { ...choices, ...change });
  const mapping = $derived(choices.mapping);
  const keyColumns = $derived(choices.keys);
  const scaled = $derived(choices.meaning === 'scaled');
  const raw = $derived(choices.meaning === 'raw');
  let decimal = $state<'point' | 'comma'>();
  const on = $derived(keyColumns.map((at) => mapping[at]).filter(Boolean));
  const interpolate = $derived(choices.interpolate && on.length === 1);
  const spread = $derived(choices.spread && on.length === 1);
  const request = $derived({
    ...choice,
    sheet: sheet ?? preview.value?.sheet,
    mapping,
    on,
    decimal,
    scaled,
    raw,
    interpolate,
    spread,
  });
  let matched = $state.raw<{ report: Answer<'matchTable'>; request: typeof request }>();
  const report = $derived(matched?.request === request ? matched.report : undefined);

  const remember = () => preview.value && app.prefer(remembering(preview.value, choices, app.preferences));
  const run = new BatchRun(
    () => files,
    () => (on.length > 0 && !preview.loading ? { kind: 'table', ...request } : undefined),
    () => (remember(), close()),
  );

  async function match(tab: Tab) {
    const asked = request;
    if (asked.on.some((key) => key !== 'trace') || interpolate || spread)
      await confirmScan(tab, 'Matching by these keys', { reads: 'index' });
    matched = { report: await app.ask('matchTable', { ...asked, file: tab.id }), request: asked };
  }

  async function accept(tab: Tab) {
    await confirmScan(tab, 'Checking the imported values', checkWork(tab.file, report?.scopeTraces ?? 0));
    await withConsent((force) => app.ask('acceptTable', { file: tab.id, force }));
    remember();
    messages.tell(
      tab.file.pending.length > 0
        ? `Imported ${table.name}. Save to write it to the file.`
        : 'The file already has these values.',
    );
    close();
  }
</script>

<Dialog
  title="Import {table.name}"
  {close}
  {action}
  width={820}
  submit={!tab
    ? run.submit
    : report
      ? { label: 'Apply', run: () => accept(tab), disabled: report.problem !== undefined }
      : { label: 'Match rows', run: () => match(tab), disabled: on.length === 0 || preview.loading }}
>
  <div class="row">
    {#if sheets.length > 1}
      <label>
        Sheet
        <select value={sheet ?? preview.value?.sheet} onchange={(event) => (sheet = event.currentTarget.value)}>
          {#each sheets as name, at (at)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
    {/if}
    <label>
      <input
        type="checkbox"
        checked={noHeader || preview.value?.hasHeader === false}
        disabled={!noHeader && preview.value?.hasHeader === false}
        onchange={() => (noHeader = !noHeader)}
      />
      No header row
    </label>
  </div>
  <Problem text={preview.error?.message} />
  {#if preview.value}
    {@const { columns, rows, dialect } = preview.value}
    <p class="muted">
      {dialect}. Choose a field for each column, and tick the columns that tell which trace a row is for.
    </p>
    <Scroller label="Columns" height={report || run.outcomes ? 140 : 240}>
      <table>
        <thead><tr><th>Column</th><th>Field</th><th>Match on</th><th>First values</th></tr></thead>
        <tbody>
          {#each columns as title, at (at)}
            {@const name = title || `column ${at + 1}`}
            <tr>
              <th scope="row">{name}</th>
              <td>
                <FieldSelect
                  label="Field for {name}"
                  {fields}
                  extra={[
                    ['', 'ignore'],
                    ['trace', 'trace number'],
                  ]}
                  value={mapping[at]}
                  onchange={(field) => choose({ mapping: mapping.with(at, field) })}
                />
              </td>
              <td>
                <input
                  type="checkbox"
                  aria-label="Match on {name}"
                  disabled={!mapping[at]}
                  checked={keyColumns.includes(at)}
                  onchange={() =>
                    choose({
                      keys: keyColumns.includes(at) ? keyColumns.filter((other) => other !== at) : [...keyColumns, at],
                    })}
                />
              </td>
              <td class="muted">{rows.map((cells) => cells[at] ?? '').join('  ·  ')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
    <div class="row">
      <label>
        <input type="checkbox" checked={scaled} onchange={() => choose({ meaning: scaled ? undefined : 'scaled' })} />
        Real-world values, through the scalars
      </label>
      <label>
        <input type="checkbox" checked={raw} onchange={() => choose({ meaning: raw ? undefined : 'raw' })} />
        Stored values, even with fractions
      </label>
      <label class="push">
        Decimal mark
        <select bind:value={decimal}>
          <option value={undefined}>detect</option><option>point</option><option>comma</option>
        </select>
      </label>
    </div>
    <div class="row">
      <label>
        <input
          type="checkbox"
          checked={interpolate}
          disabled={on.length !== 1}
          onchange={() => choose({ interpolate: !interpolate })}
        />
        Interpolate between rows
      </label>
      <label>
        <input
          type="checkbox"
          checked={spread}
          disabled={on.length !== 1}
          onchange={() => choose({ spread: !spread })}
        />
        Spread traces that share a shotpoint
      </label>
      {#if on.length > 1}<span class="muted">These need one column to match on.</span>{/if}
    </div>
  {/if}
  {#if report}<ImportReport {report} />{:else if !tab}<BatchReport {run} />{/if}
</Dialog>
