/** Steps closer than this are a held key or a dragged slider. */
const HURRY_MS = 160;

/** Counts the user's moves to other traces, and notices when they come fast. */
export class Pace {
  journey = $state(0);
  hurrying = $state(false);
  private calming: ReturnType<typeof setTimeout> | undefined;

  depart(): void {
    this.journey++;
    this.hurrying = this.calming !== undefined;
    clearTimeout(this.calming);
    this.calming = setTimeout(() => ([this.calming, this.hurrying] = [undefined, false]), HURRY_MS);
  }
}
