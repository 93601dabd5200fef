// Corrects the guess at where a file's traces are.
import { withDescriptor } from '../io/positional';
import { storeChain } from './chain/chain-cache';
import { withFound } from './chain/found';
import { walkAll, walkByProbes } from './chain/walk';
import { Evidence } from './detect/evidence';
import type { Source } from './source';
import { withStore } from './store/manifest';

/** Each costs a search whenever another is added. */
const MOST_SUSPECTS = 40;

async function refound(source: Source, walk: (evidence: Evidence) => ReturnType<typeof walkAll>): Promise<Source> {
  const [found, mended] = withDescriptor(source.path, 'r', (fd) => {
    const evidence = new Evidence(fd, source.stamp.size);
    const walked = walk(evidence);
    return [walked, withFound(evidence, source, walked)] as const;
  });
  if (found.complete) await storeChain(source, found);
  return withStore(mended);
}

/** Follows every header. */
export function findAllTraces(source: Source, reached: (offset: number) => void): Promise<Source> {
  return refound(source, (evidence) => walkAll(evidence, source, reached));
}

/** Takes a break in the chain into account, in a bounded number of reads. The result is incomplete if those do not do. */
export function findTracesAround(source: Source, byteOffset: number): Promise<Source> {
  const suspects = [...source.suspects, byteOffset];
  const hopeless = source.suspects.includes(byteOffset) || suspects.length > MOST_SUSPECTS;
  return refound(source, (evidence) => {
    const found = walkByProbes(evidence, { ...source, suspects });
    return { ...found, complete: found.complete && !hopeless };
  });
}
