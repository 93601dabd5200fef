// What the map asks of the service, and when.
import type { Box } from '../../shared/geo/box';
import type { MapColour, MapContent, MapPoints } from '../../shared/protocol/map';
import type { Request } from '../../shared/protocol/protocol';
import { Resource } from '../state/resource.svelte';
import type { Tab } from '../state/tab.svelte';
import { FOLD, type MapChoices } from './choices.svelte';

/** How long the view must rest before more is read for it. */
const SETTLE_MS = 150;
/** The picture goes first, but one that is folded away would never come. */
const PICTURE_MS = 1000;

interface Asked<M extends 'map' | 'mapTraces'> {
  request: Request<M>;
  version: string;
}

export interface MapReads {
  whole: Resource<Asked<'map'>, MapContent>;
  part: Resource<Asked<'map'>, MapContent>;
  before: Resource<Asked<'map'>, MapContent>;
  gather: Resource<Asked<'mapTraces'>, MapPoints>;
  selected: Resource<Asked<'mapTraces'>, MapPoints>;
}

function colourOf(tab: Tab, { colourBy }: MapChoices): MapColour | undefined {
  if (colourBy === FOLD) return { by: 'fold' };
  return tab.fields.find(colourBy) && { by: 'field', field: colourBy, scaled: tab.app.preferences.scaled };
}

/** Lasts as long as the calling component. `box` is the part in view, where that is not the whole. */
export function mapReads(tab: Tab, choices: MapChoices, box: () => Box | undefined): MapReads {
  const { navigator, app } = tab;
  const survey = $derived({ file: tab.id, thorough: choices.scans > 0 });
  const version = $derived(`${tab.version}/${tab.file.scan.stored}/${choices.scans}`);

  let patient = $state(true);
  $effect(() => {
    patient = true;
    const timer = tab.display.isBehind ? setTimeout(() => (patient = false), PICTURE_MS) : undefined;
    return () => clearTimeout(timer);
  });
  const waiting = $derived(
    navigator.hurrying || !navigator.view || (tab.display.isBehind && patient) || tab.file.writing,
  );
  const waits = (): boolean => waiting;

  let settled = $state.raw<Box>();
  $effect(() => {
    const wanted = box();
    const timer = setTimeout(() => (settled = wanted), SETTLE_MS);
    return () => clearTimeout(timer);
  });

  const content = (
    slot: keyof MapChoices['answers'],
    wanted: () => Partial<Request<'map'>> | undefined,
  ): MapReads['whole'] =>
    new Resource<Asked<'map'>, MapContent>(
      () => wanted() && { request: { ...survey, colour: colourOf(tab, choices), ...wanted() }, version },
      async (input) => {
        const name = JSON.stringify(input);
        const known = choices.answers[slot];
        const answer = known?.name === name ? known : { name, content: await app.ask('map', input.request) };
        return (choices.answers[slot] = answer).content;
      },
      waits,
    );
  const whole = content('whole', () => ({}));
  const mapped = $derived(whole.value?.units !== undefined);
  const marks = (wanted: () => { view: number; start: number; count: number } | undefined): MapReads['gather'] =>
    new Resource(
      () => {
        const traces = mapped ? wanted() : undefined;
        return traces && { request: { ...survey, ...traces }, version };
      },
      ({ request }) => app.ask('mapTraces', request),
      waits,
    );

  const hasEveryBin = $derived(whole.value?.cells?.strips.every(({ stride }) => stride === 1));
  const showsSome = $derived(navigator.view?.id && navigator.count < tab.file.layout.traceCount);
  return {
    whole,
    part: content('part', () => (settled && mapped && !hasEveryBin ? { box: settled } : undefined)),
    before: content('before', () => (whole.value?.moved ? { saved: true, colour: undefined } : undefined)),
    gather: marks(() => (showsSome ? { view: navigator.view?.id ?? 0, start: 0, count: navigator.count } : undefined)),
    selected: marks(() => ({ view: 0, start: navigator.traceIndex, count: 1 })),
  };
}
