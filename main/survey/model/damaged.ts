// A damaged header's values mean nothing, and one of them would undo a whole file's order, grid and extent.
import type { HeaderBlock } from '../../../shared/format/header-block';
import { isSparse } from '../../segy/chain/header-bytes';
import type { Source } from '../../segy/source';

/** The numbers of the first damaged traces. Undefined for a file that is not known to have any. */
export function namedAsDamaged({ warnings }: Source): readonly number[] | undefined {
  return warnings.find(({ code }) => code === 'damaged-header')?.traces;
}

/** A flag for each row of a block of whole headers. Undefined where the file names none. */
export function damagedRows(source: Source, block: HeaderBlock): boolean[] | undefined {
  const named = namedAsDamaged(source);
  if (!named) return undefined;
  // The warning names only the first. The others show by using every field, where the file's sound headers do not.
  const { examples } = source.pattern;
  const soundAreSparse = examples.length > 0 && examples.every((header) => isSparse(header));
  return Array.from(
    block.traces,
    (traceIndex, row) =>
      named.includes(traceIndex + 1) || (soundAreSparse && !isSparse(block.bytes, row * block.stride)),
  );
}

export function onlySound(source: Source, block: HeaderBlock): HeaderBlock {
  const sound = damagedRows(source, block)?.flatMap((damaged, row) => (damaged ? [] : [row]));
  return sound ? block.pick(sound) : block;
}

/** For judging a file, which takes some headers: the block stays whole if none of it is sound. */
export function withoutDamaged(source: Source, block: HeaderBlock): HeaderBlock {
  const sound = onlySound(source, block);
  return sound.count > 0 ? sound : block;
}
