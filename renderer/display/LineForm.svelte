<script lang="ts">
  import { plainName } from '../../shared/display/field-names';
  import type { HeaderLine } from '../../shared/display/header-line';
  import type { Tab } from '../state/tab.svelte';
  import Problem from '../widgets/Problem.svelte';

  const WATER_DEPTHS = ['swdep', 'gwdep'];
  const USUAL_FIELDS = ['muts', 'mute', ...WATER_DEPTHS, 'delrt', 'sstat', 'gstat', 'tstat'];
  const WATER_VELOCITY = { metres: 1500, feet: 4920 };

  const { tab }: { tab: Tab } = $props();
  const { display, file } = $derived(tab);
  const { line } = $derived(display);
  const usual = $derived(USUAL_FIELDS.flatMap((name) => tab.fields.find(name) ?? []));
  const groups = $derived({
    'Times and water depths': usual,
    'Other fields': file.fields.filter(({ name }) => !USUAL_FIELDS.includes(name)),
  });
  let problem = $state('');

  function choose(field: string) {
    const water = file.lengthUnit === 'ft' ? WATER_VELOCITY.feet : WATER_VELOCITY.metres;
    const velocity =
      WATER_DEPTHS.includes(field) && display.axis.quantity === 'time' ? (line?.velocity ?? water) : undefined;
    display.line = field ? { field, factor: 1, velocity } : undefined;
    problem = '';
  }

  function change(input: HTMLInputElement, part: Partial<HeaderLine>) {
    problem = input.validationMessage;
    if (line && !problem) display.line = { ...line, ...part };
  }
</script>

<div class="form">
  <label>
    Draw a field as a time
    <select value={line?.field ?? ''} onchange={({ currentTarget }) => choose(currentTarget.value)}>
      <option value="">None</option>
      {#each Object.entries(groups) as [label, fields] (label)}
        <optgroup {label}>
          {#each fields as field (field.name)}
            <option value={field.name}>{plainName(field)} · {field.name}</option>
          {/each}
        </optgroup>
      {/each}
    </select>
  </label>
  <label>
    Multiply by<input
      type="number"
      step="any"
      required
      disabled={!line}
      value={line?.factor ?? 1}
      onchange={({ currentTarget }) => change(currentTarget, { factor: currentTarget.valueAsNumber })}
    />
  </label>
  <label>
    Water velocity{file.lengthUnit && ` (${file.lengthUnit}/s)`}<input
      type="number"
      min="1"
      step="any"
      placeholder="only for a depth"
      disabled={!line}
      value={line?.velocity ?? ''}
      onchange={({ currentTarget }) => change(currentTarget, { velocity: currentTarget.valueAsNumber || undefined })}
    />
  </label>
</div>
<Problem text={problem} />

<style>
  select {
    width: 220px;
  }
</style>
