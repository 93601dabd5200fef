// The map of the files that a folder's table shows.
import type { Point } from '../../shared/geo/box';
import type { Steered } from '../base-map/gestures';
import { project, type Camera } from '../base-map/projection';
import type { FolderTab } from './folder-tab.svelte';
import { extentOf, notesOn, shapeAt, shapesByUnit, stretchIn, type Shape } from './map-shapes';
import { NOTHING, only, toggled, type Modifiers } from './selection';

export class FolderMap implements Steered {
  width = $state(0);
  height = $state(0);
  pointer = $state.raw<Point>();
  readonly groups = $derived.by(() => shapesByUnit(this.folder.shown));
  readonly unit = $derived.by(() => {
    const units = [...this.groups.keys()];
    return units.find((unit) => unit === this.folder.view.unit) ?? units.at(0) ?? '';
  });
  readonly shapes = $derived(this.groups.get(this.unit) ?? []);
  readonly notes = $derived.by(() => notesOn(this.folder.shown, this.groups, this.unit));
  readonly selected = $derived(this.shapes.filter(({ id }) => this.folder.selection.ids.has(id)));
  private readonly extent = $derived(extentOf(this.shapes));
  readonly projection = $derived.by(() => {
    const { extent, unit, width, height } = this;
    const { view } = this.folder;
    const camera = view.unit === unit ? view.camera : undefined;
    return extent && width > 0 ? project(extent, stretchIn(unit, extent), [width, height], camera) : undefined;
  });
  readonly hovered = $derived(this.pointer && this.shapeAt(this.pointer));

  constructor(private readonly folder: FolderTab) {}

  look(camera: Camera | undefined, unit = this.unit): void {
    this.folder.view = { unit, camera };
  }

  lookAtSelection(): void {
    const [box, whole] = [extentOf(this.selected), this.projection];
    if (!box || !whole) return;
    const { centre, scale } = project(box, whole.scale[0] / whole.scale[1], whole.size);
    const isPoint = box[0] === box[2] && box[1] === box[3];
    this.look({ centre, zoom: isPoint ? whole.zoom : (whole.zoom * scale[1]) / whole.scale[1] });
  }

  point(pixel: Point | undefined): void {
    this.pointer = pixel;
  }

  goTo(pixel: Point, { ctrlKey, metaKey, shiftKey }: Modifiers): void {
    const shape = this.shapeAt(pixel);
    if (!ctrlKey && !metaKey && !shiftKey) this.folder.selection = shape ? only(shape.id) : NOTHING;
    else if (shape) this.folder.selection = toggled(this.folder.selection, shape.id);
  }

  private shapeAt(pixel: Point): Shape | undefined {
    return this.projection && shapeAt(this.shapes, this.projection, pixel);
  }
}
