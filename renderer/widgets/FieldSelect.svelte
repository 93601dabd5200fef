<script lang="ts">
  import type { Field } from '../../shared/format/field';

  interface Props {
    fields: readonly Field[];
    value: string;
    label: string;
    /** Choices to list before the fields. */
    extra?: [value: string, text: string][];
    onchange: (name: string) => void;
  }

  const { fields, value, label, extra = [], onchange }: Props = $props();
</script>

<select
  aria-label={label}
  {value}
  title={fields.find(({ name }) => name === value)?.label}
  onchange={({ currentTarget }) => onchange(currentTarget.value)}
>
  {#each extra as [name, text] (name)}<option value={name}>{text}</option>{/each}
  {#each fields as field (field.name)}<option value={field.name} title={field.label}>{field.name}</option>{/each}
</select>
