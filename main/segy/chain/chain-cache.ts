// What a walk has found out about a large file, kept so that it is neither repeated nor forgotten.
import { fileEntry, markUsed, scratchPath, withoutCache } from '../../io/cache-folder';
import { versionOf } from '../../io/edition';
import fs from '../../io/fs';
import { renameWhenFreeSync } from '../../io/held-files';
import type { Source } from '../source';
import type { Found } from './found';
import { EXTENDED_SAMPLE_COUNT_AT, SAMPLE_COUNT_AT } from './header-bytes';
import { sharedCopy } from './segments';

const COUNT_SPANS = [
  { offset: SAMPLE_COUNT_AT, width: 2 },
  { offset: EXTENDED_SAMPLE_COUNT_AT, width: 4 },
];

type Summary = Omit<Found, 'segments'> & { key: string; segmented: boolean };

/** All that a walk depends on. Other edits leave it as it is, unless they may have mended a damaged header. */
function keyOf({ path, edition, layout, pattern }: Source, { damaged }: Pick<Found, 'damaged'>): string {
  const { firstTraceOffset, trailerOffset } = layout;
  const { headerBytes, little, sampleWidth, sampleCount, oneLength } = pattern;
  const frame = [firstTraceOffset, trailerOffset, headerBytes, little, sampleWidth, sampleCount, oneLength];
  const spans = damaged.count > 0 ? [{ offset: 0, width: headerBytes }] : COUNT_SPANS;
  return JSON.stringify([path, versionOf(edition, spans), frame]);
}

/** An entry is the length of a JSON summary, its bytes, and then the segments. */
export async function storeChain(source: Source, { segments, ...rest }: Found): Promise<void> {
  const { writePaged } = await import('../../io/paged-file');
  const summary = Buffer.from(
    JSON.stringify({ ...rest, key: keyOf(source, rest), segmented: !!segments } satisfies Summary),
  );
  withoutCache(() => {
    const entry = fileEntry('chain', source.path, 'create');
    const scratch = scratchPath(entry);
    writePaged(scratch, (writer) => {
      for (const values of [[summary.length], summary, segments ?? []]) for (const value of values) writer.push(value);
    });
    renameWhenFreeSync(scratch, entry);
  });
}

export async function loadChain(source: Source): Promise<Found | undefined> {
  const entry = fileEntry('chain', source.path);
  if (!fs.existsSync(entry)) return undefined;
  const { readPaged } = await import('../../io/paged-file');
  return withoutCache(() =>
    readPaged(entry, (reader) => {
      const start = 1 + reader.at(0);
      const { key, segmented, ...found } = JSON.parse(
        Buffer.from([...reader.slice(1, start - 1)]).toString(),
      ) as Summary;
      if (key !== keyOf(source, found)) return undefined;
      withoutCache(() => markUsed(entry));
      return { ...found, segments: segmented ? sharedCopy(reader.slice(start, reader.length - start)) : undefined };
    }),
  );
}
