import type { Lines } from '../../../shared/protocol/survey';
import { FIRST_SHOWN, mark, type Marks } from './marks';
import { greatestCommonDivisor } from './sample';

const PAGE_CELLS = 1024;
/** With a page of 128 bytes and its bookkeeping, about 100 MB. Line numbers that need more are not a survey's. */
const MOST_PAGES = 300_000;

interface Line {
  pages: Map<number, Uint8Array>;
  cells: number;
  low: { crossline: number; traceIndex: number };
  high: { crossline: number; traceIndex: number };
}

/** Which inline and crossline pairs a file has, at a bit each. */
export class Cells {
  /** Traces whose pair had come before, under the name `repeats`. */
  readonly marks: Marks = new Map();
  private readonly lines = new Map<number, Line>();
  private pageCount = 0;
  private origin: { inline: number; crossline: number } | undefined;
  private inlineStep = 0;
  private crosslineStep = 0;

  /** False when the numbers are too scattered to be a grid, or do not spread both ways. */
  get usable(): boolean {
    return (
      this.pageCount <= MOST_PAGES &&
      this.inlineStep > 0 &&
      this.crosslineStep > 0 &&
      [...this.lines.values()].some(({ cells }) => cells > 1)
    );
  }

  add(firstTrace: number, inlines: Float64Array, crosslines: Float64Array): void {
    for (let row = 0; row < inlines.length && this.pageCount <= MOST_PAGES; row++) {
      const [inline, crossline, traceIndex] = [Math.round(inlines[row]), Math.round(crosslines[row]), firstTrace + row];
      if (!Number.isFinite(inline + crossline)) continue;
      this.origin ??= { inline, crossline };
      this.inlineStep = greatestCommonDivisor(Math.abs(inline - this.origin.inline), this.inlineStep);
      this.crosslineStep = greatestCommonDivisor(Math.abs(crossline - this.origin.crossline), this.crosslineStep);
      let line = this.lines.get(inline);
      if (!line)
        this.lines.set(
          inline,
          (line = { pages: new Map(), cells: 0, low: { crossline, traceIndex }, high: { crossline, traceIndex } }),
        );
      if (crossline < line.low.crossline) line.low = { crossline, traceIndex };
      if (crossline > line.high.crossline) line.high = { crossline, traceIndex };
      if (this.has(line, crossline)) mark(this.marks, 'repeats', traceIndex);
      else this.set(line, crossline);
    }
  }

  ranges(): { inlines: Lines; crosslines: Lines } {
    const lines = this.sortedLines();
    const min = lines.reduce((least, [, { low }]) => Math.min(least, low.crossline), Infinity);
    const max = lines.reduce((most, [, { high }]) => Math.max(most, high.crossline), -Infinity);
    return {
      inlines: { first: lines[0][0], last: lines[lines.length - 1][0], step: this.inlineStep },
      crosslines: { first: min, last: max, step: this.crosslineStep },
    };
  }

  /** The ends of the first and the last inline. */
  cornerTraces(): Float64Array {
    const lines = this.sortedLines();
    const [[, first], [, last]] = [lines[0], lines[lines.length - 1]];
    return Float64Array.from([first.low, first.high, last.high, last.low], ({ traceIndex }) => traceIndex);
  }

  /** Holes inside inlines, and whole inlines between others. A ragged outline is not a hole. */
  missing(): { count: number; examples: string[]; traces: number[] } {
    const found = { count: 0, examples: [] as string[], traces: [] as number[] };
    const note = (count: number, example: () => string, traceIndex: number): void => {
      found.count += count;
      if (count === 0 || found.examples.length >= FIRST_SHOWN) return;
      found.examples.push(example());
      found.traces.push(traceIndex + 1);
    };
    const step = this.crosslineStep;
    this.sortedLines().forEach(([inline, line], at, lines) => {
      const absentLines = at > 0 ? (inline - lines[at - 1][0]) / this.inlineStep - 1 : 0;
      note(absentLines * line.cells, () => `all of inline ${inline - this.inlineStep}`, line.low.traceIndex);
      const firstHole = (): string => {
        let crossline = line.low.crossline;
        while (this.has(line, crossline)) crossline += step;
        return `${inline}/${crossline}`;
      };
      note((line.high.crossline - line.low.crossline) / step + 1 - line.cells, firstHole, line.low.traceIndex);
    });
    return found;
  }

  private sortedLines(): [number, Line][] {
    return [...this.lines].sort(([a], [b]) => a - b);
  }

  private has(line: Line, crossline: number): boolean {
    const page = Math.floor(crossline / PAGE_CELLS);
    const cell = crossline - page * PAGE_CELLS;
    return ((line.pages.get(page)?.[cell >> 3] ?? 0) & (1 << (cell & 7))) !== 0;
  }

  private set(line: Line, crossline: number): void {
    const page = Math.floor(crossline / PAGE_CELLS);
    const cell = crossline - page * PAGE_CELLS;
    let bits = line.pages.get(page);
    if (!bits) {
      line.pages.set(page, (bits = new Uint8Array(PAGE_CELLS / 8)));
      this.pageCount++;
    }
    bits[cell >> 3] |= 1 << (cell & 7);
    line.cells++;
  }
}
