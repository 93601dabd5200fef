// A rewritten copy looks sound whatever it was made from, so it must not be made from a guess, or drop bytes unsaid.
import { UserError } from '../../../shared/errors';
import type { HeaderBlock } from '../../../shared/format/header-block';
import { LIMITS } from '../../../shared/format/layout';
import type { Selection } from '../../../shared/expression/selection';
import { counted, formatCount } from '../../../shared/wording';
import type { DatasetReader } from '../../edit/dataset';
import { describeGap } from '../../segy/chain/gaps';
import type { Objection } from '../../segy/chain/proof';
import { UNSURE_LAYOUT_CODES } from '../../segy/detect/warnings';
import type { Source } from '../../segy/source';

export function requireSureReading({ warnings, layout, overrides, pattern }: Source, { ranges }: Selection): void {
  const refuse = (reason: string): never => {
    throw new UserError(`${reason} Nothing was written.`);
  };
  const doubt = warnings.find(({ code }) => UNSURE_LAYOUT_CODES.includes(code));
  // With no header to speak for or against it, a stated length that fits the file is the last word.
  const stated =
    overrides.samples !== undefined && pattern.examples.length === 0 && layout.traceEndOffset === layout.trailerOffset;
  if (doubt && !(stated && doubt.code === 'layout-unconfirmed'))
    refuse(
      `the file's layout is in doubt (${doubt.code}), and a rewritten copy would hide that. Settle it with --samples, --format or --byte-order.`,
    );
  if (ranges === undefined && warnings.some(({ code }) => code === 'traces-unreachable'))
    refuse(
      `only part of the file can be read, and a rewritten copy would hide that. To copy that part, give --traces 1-${layout.traceCount}.`,
    );
  if (layout.trailerCount > LIMITS.trailerRecords)
    refuse(
      `its ${formatCount(layout.trailerCount)} trailer records are past Segysmith's limit of ${LIMITS.trailerRecords} for a rewritten copy.`,
    );
}

/** A copy writes every header anew, so it needs the proof that an edit does, unless the user has stated the length. */
export function requireHeaders({ file, dataset }: DatasetReader, block: HeaderBlock): void {
  if (dataset.source.overrides.samples !== undefined) return;
  const [objection] = file.objectionsToWriting(block.traces, block) as (Objection | undefined)[];
  if (objection)
    throw new UserError(
      `trace ${objection.traceIndex + 1}: ${objection.reason} A rewritten copy would hide that. If every trace is in its place, say so with --samples ${dataset.source.pattern.sampleCount}. Nothing was written.`,
    );
}

/** The bytes that a rewritten copy leaves out, because they are in no whole trace. */
export function droppedNotes({ gaps, layout, warnings }: Source): string[] {
  const listed = gaps?.first ?? [];
  const unlisted = (gaps?.count ?? 0) - listed.length;
  const unlistedBytes = listed.reduce((left, { bytes }) => left - bytes, gaps?.bytes ?? 0);
  const leftover = counted(layout.trailerOffset - layout.traceEndOffset, 'byte');
  const has = (wanted: string): boolean => warnings.some(({ code }) => code === wanted);
  return [
    has('tape-label') && 'Dropped: the tape label.',
    ...listed.map((gap) => `Dropped: ${describeGap(gap)}.`),
    unlisted > 0 && `Dropped: ${counted(unlistedBytes, 'byte')} at ${counted(unlisted, 'more place')}.`,
    has('last-trace-cut') && `Dropped: ${leftover} of a cut trace at the end.`,
    has('trailing-padding') && `Dropped: ${leftover} of padding at the end.`,
  ].filter((note) => note !== false);
}
