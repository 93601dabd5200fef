import { plainNameIn } from '../../shared/display/field-names';
import { boxHolds, type Point } from '../../shared/geo/box';
import { messages } from '../state/messages.svelte';
import type { Tab } from '../state/tab.svelte';
import { beforeLayers, compareMaps } from './before';
import { choicesOf, type MapChoices } from './choices.svelte';
import type { Steered } from './gestures';
import { extentOf, gatherLayers, rangeOf, selectionLayers, setsOf, surveyLayers } from './layers';
import { boxInView, project, stretchOf, type Camera } from './projection';
import { spotAt, type Spot } from './readout';
import { mapReads, type MapReads } from './reads.svelte';

/** A tab's map, for as long as its panel is on show. */
export class MapView implements Steered {
  readonly choices: MapChoices;
  readonly reads: MapReads;
  width = $state(0);
  height = $state(0);
  private pixel = $state.raw<Point>();

  readonly whole = $derived.by(() => this.reads.whole.value);
  /** The part in view, if that is of the same edits and colour. */
  private readonly part = $derived.by(() => {
    const { whole, part } = this.reads;
    const [coarse, fine] = [whole, part].map(({ input }) => JSON.stringify([input?.version, input?.request.colour]));
    return coarse === fine ? part.value : undefined;
  });
  readonly contents = $derived([this.whole, this.part].filter((content) => content !== undefined));
  readonly kinds = $derived(this.whole?.points ? setsOf(this.whole.points).map(([kind]) => kind) : []);
  readonly colouredKind = $derived.by(() =>
    this.whole?.points?.values
      ? (this.kinds.find((kind) => kind === this.choices.colourAt) ?? this.kinds[0])
      : undefined,
  );
  private readonly hidden = $derived.by(() =>
    this.colouredKind ? this.kinds.filter((kind) => kind !== this.colouredKind) : this.choices.hidden,
  );
  /** After a read that was cancelled, the map is of the file before its last edit. */
  readonly isOutdated = $derived.by(() => {
    const { input, loading } = this.reads.whole;
    return !loading && input !== undefined && !input.version.startsWith(`${this.tab.version}/`);
  });
  private readonly saved = $derived.by(() => (this.whole?.moved ? this.reads.before.value : undefined));
  readonly before = $derived(this.saved && this.whole && compareMaps(this.saved, this.whole));
  readonly showsBefore = $derived.by(
    () => this.before?.both !== undefined && (this.choices.showsBefore ?? this.before.near),
  );
  readonly extent = $derived(this.showsBefore ? this.before?.both : this.whole && extentOf(this.whole));
  readonly range = $derived(rangeOf(this.contents));
  /** Names the colour that is drawn, which may be behind the one chosen. */
  readonly valueName = $derived.by(() => {
    const colour = this.reads.whole.input?.request.colour;
    return colour?.by === 'field' ? plainNameIn(this.tab.fields, colour.field) : 'Fold';
  });
  readonly unit = $derived.by(() =>
    this.whole?.units === 'degrees' ? '°' : this.whole?.unitIsKnown ? this.tab.file.lengthUnit : '',
  );
  /** A camera is left behind when an edit takes the survey elsewhere. */
  private readonly camera = $derived.by(() => {
    const { camera } = this.choices;
    return camera && this.extent && boxHolds(this.extent, ...camera.home) ? camera : undefined;
  });
  readonly projection = $derived(
    this.whole && this.extent && this.width > 0 && this.height > 0
      ? project(this.extent, stretchOf(this.whole, this.extent), [this.width, this.height], this.camera)
      : undefined,
  );
  private readonly gathered = $derived.by(() => this.reads.gather.value !== undefined);
  readonly survey = $derived.by(() =>
    this.contents.flatMap((content) => surveyLayers(content, this.hidden, this.gathered)),
  );
  readonly former = $derived(this.saved && this.showsBefore ? beforeLayers(this.saved, this.hidden) : []);
  readonly marks = $derived.by(() => {
    const [gather, selected] = [this.reads.gather.value, this.reads.selected.value];
    const grid = this.whole?.cells && this.whole.grid;
    return [
      ...(gather ? gatherLayers(gather, grid, this.hidden, this.range !== undefined) : []),
      ...(selected ? selectionLayers(selected, grid, this.hidden) : []),
    ];
  });
  readonly spot = $derived(this.pixel && this.spotAt(this.pixel));

  constructor(readonly tab: Tab) {
    this.choices = choicesOf(tab);
    this.reads = mapReads(tab, this.choices, () =>
      this.projection && this.projection.zoom > 1 ? boxInView(this.projection) : undefined,
    );
  }

  look(camera: Camera | undefined): void {
    const [left, bottom, right, top] = this.extent ?? [0, 0, 0, 0];
    this.choices.camera = camera && { ...camera, home: [(left + right) / 2, (bottom + top) / 2] };
  }

  point(pixel: Point | undefined): void {
    this.pixel = pixel;
  }

  goTo(pixel: Point): void {
    const { tab, choices } = this;
    const { bin, traceIndex } = this.spotAt(pixel) ?? {};
    void messages.attempt(async () => {
      const survey = { file: tab.id, thorough: choices.scans > 0 };
      const found =
        traceIndex ?? (bin && (await tab.app.ask('mapBin', { ...survey, inline: bin[0], crossline: bin[1] })));
      if (found !== undefined && found >= 0) await tab.navigator.goToTrace(found);
      else if (bin) messages.tell(`No trace was found at inline ${bin[0]}, crossline ${bin[1]}.`);
    });
  }

  async readEveryHeader(): Promise<void> {
    const { tab, choices } = this;
    choices.scanning = true;
    await messages.attempt(async () => {
      if (!tab.file.scan.stored) await tab.app.ask('index', { file: tab.id });
      choices.scans++;
    });
    choices.scanning = false;
  }

  private spotAt(pixel: Point): Spot | undefined {
    return this.projection && spotAt(this.contents, this.reads.gather.value, this.hidden, this.projection, pixel);
  }
}
