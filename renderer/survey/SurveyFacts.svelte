<script lang="ts">
  import { plainNameIn } from '../../shared/display/field-names';
  import type { FieldSet } from '../../shared/format/field-set';
  import { describeCost } from '../../shared/protocol/scan-cost';
  import { surveyRows } from '../../shared/protocol/survey';
  import Facts from '../widgets/Facts.svelte';
  import type { SurveyState } from './survey.svelte';

  const { survey, fields }: { survey: SurveyState; fields: FieldSet } = $props();
  const plainly = (key: string) =>
    key.startsWith('-') ? `${plainNameIn(fields, key.slice(1))} (falling)` : plainNameIn(fields, key);
</script>

{#if survey.value}
  <div data-survey><Facts rows={surveyRows({ ...survey.value, sortedBy: survey.value.sortedBy.map(plainly) })} /></div>
  {#if survey.longProof}
    <div class="row">
      <button type="button" onclick={() => survey.prove()}>Prove ({describeCost(survey.longProof)})</button>
    </div>
  {/if}
{/if}
