<script lang="ts">
  import { NO_PROCESSING, parseBand, type Processing } from '../../shared/display/settings';
  import { onAxis, tidy } from '../../shared/format/axis';
  import Problem from '../widgets/Problem.svelte';
  import type { Display } from './display.svelte';

  const { display }: { display: Display } = $props();
  const { bandHz, timePower, agcMs, balance, weighted, envelope } = $derived(display.processing);
  const axis = $derived(display.filterAxis);
  let problem = $state('');

  function change(part: Partial<Processing>) {
    display.processing = { ...display.processing, ...part };
    problem = '';
  }

  function changeNumber(name: 'timePower' | 'agcMs', input: HTMLInputElement, perUnit = 1) {
    if (input.checkValidity()) change({ [name]: (input.valueAsNumber || 0) / perUnit });
    else problem = input.validationMessage;
  }

  function changeBand(text: string) {
    if (text.trim() === '' || parseBand(text)) change({ bandHz: parseBand(text, axis.hzPerUnit) });
    else problem = 'Give two or four rising frequencies, like 5, 10, 60, 80.';
  }
</script>

<div class="stack padded">
  <div class="form">
    <label>
      Band-pass ({axis.frequencyUnit})<input
        placeholder="5, 10, 60, 80"
        value={bandHz?.map((hz) => tidy(hz / axis.hzPerUnit)).join(', ') ?? ''}
        onchange={({ currentTarget }) => changeBand(currentTarget.value)}
      />
    </label>
    <label>
      Time power, t^n<input
        type="number"
        min="-8"
        max="8"
        step="any"
        placeholder="off"
        value={timePower || ''}
        onchange={({ currentTarget }) => changeNumber('timePower', currentTarget)}
      />
    </label>
    <label>
      AGC window ({axis.unit})<input
        type="number"
        min="0"
        max="1000000"
        step="any"
        placeholder="off"
        value={onAxis(agcMs, axis) || ''}
        onchange={({ currentTarget }) => changeNumber('agcMs', currentTarget, axis.perMs)}
      />
    </label>
  </div>
  <label>
    <input type="checkbox" checked={balance} onchange={() => change({ balance: !balance })} />Balance traces
  </label>
  <label>
    <input type="checkbox" checked={weighted} onchange={() => change({ weighted: !weighted })} />Apply trace weighting
    (trwf)
  </label>
  <label><input type="checkbox" checked={envelope} onchange={() => change({ envelope: !envelope })} />Envelope</label>
  <Problem text={problem} />
  <div class="row">
    <span class="muted">These change the picture only.</span><button
      class="push"
      onclick={() => change({ ...NO_PROCESSING, bandHz: undefined, weighted: undefined, envelope: undefined })}
    >
      All off
    </button>
  </div>
</div>
