import path from 'node:path';
import { UserError } from '../../shared/errors';
import { FILE_HEADER_BYTES, LIMITS, TEXT_BYTES, type Overrides } from '../../shared/format/layout';
import { editionOf } from '../io/edition';
import fs from '../io/fs';
import { mayWrite } from '../io/permissions';
import { realPathSync } from '../io/real-path';
import { backendFor } from '../io/mapped-backend';
import { exceedsMemory } from '../io/memory';
import { readAt, withDescriptor } from '../io/positional';
import { stampOf } from '../io/stamp';
import { loadChain } from './chain/chain-cache';
import { withFound } from './chain/found';
import { walkAll, walkByProbes } from './chain/walk';
import { detectLayout } from './detect/detect';
import { Evidence } from './detect/evidence';
import { fieldsOfFile } from './file-fields';
import { withoutStore, type Source } from './source';
import { withStore } from './store/manifest';

/** A file up to this size is walked on opening, which takes a seventh of a second on a gigabit share. */
const WALKED_BYTES = 16 << 20;

type Read = 'layout' | 'warnings' | 'fileHeader' | 'pattern' | 'suspects' | 'complete' | 'proved';

function guessed(evidence: Evidence, file: Omit<Source, Read>): Source {
  const { layout, warnings, pattern, suspects } = detectLayout(evidence, file.overrides, file.namedSu);
  const fileHeader =
    layout.container !== 'segy'
      ? new Uint8Array(FILE_HEADER_BYTES)
      : evidence.bytes(layout.textOffset, FILE_HEADER_BYTES);
  const places = { pattern, suspects, segments: undefined, gaps: undefined, complete: true, proved: false };
  return { ...file, layout, warnings, fileHeader, ...places };
}

/** Follows the headers as far as a bounded number of reads allows, where the probes leave reason to. */
function followed(evidence: Evidence, guess: Source, walkedBytes: number): Source {
  const { layout, warnings, suspects } = guess;
  if (warnings.some(({ code }) => code === 'layout-unconfirmed')) return guess;
  if (evidence.size <= walkedBytes) return withFound(evidence, guess, walkAll(evidence, guess));
  const loose = layout.traceEndOffset < layout.trailerOffset;
  if (!layout.variableLength && !loose && suspects.length === 0) return guess;
  const found = walkByProbes(evidence, guess);
  // Blank headers use up the probes without speaking against the guess.
  const contradicted = found.gaps.count > 0 || found.extent.variableLength || (loose && suspects.length > 0);
  return found.complete || contradicted ? withFound(evidence, guess, found) : guess;
}

/** How a file would be read if it held other bytes. Nothing comes from the cache. */
export function readAs(evidence: Evidence, file: Source): Source {
  return followed(evidence, guessed(evidence, withoutStore(file)), WALKED_BYTES);
}

/** Takes the same time whatever the file's size. */
export async function openSource(
  filePath: string,
  overrides: Overrides = {},
  walkedBytes = WALKED_BYTES,
): Promise<Source> {
  // Checked before opening, because opening a pipe would wait for a writer.
  const kind = fs.statSync(filePath);
  if (!kind.isFile())
    throw new UserError(
      kind.isDirectory()
        ? 'this is a folder, not a file.'
        : 'this is a pipe or a device. Save the data to a file first.',
    );
  const fd = fs.openSync(filePath, 'r');
  try {
    const stamp = stampOf(fs.fstatSync(fd, { bigint: true }));
    const evidence = new Evidence(fd, stamp.size);
    const realPath = realPathSync(filePath);
    const guess = guessed(evidence, {
      path: realPath,
      stamp,
      edition: editionOf(realPath, stamp),
      overrides,
      namedSu: path.extname(filePath).toLowerCase() === '.su',
      fields: [],
      backend: backendFor(fd).name,
      writable: isWritable(filePath, kind),
      exceedsMemory: exceedsMemory(stamp.size),
    });
    const known = stamp.size > walkedBytes ? await loadChain(guess) : undefined;
    const source = known ? withFound(evidence, guess, known) : followed(evidence, guess, walkedBytes);
    const { fields, warnings } = await fieldsOfFile(evidence, source.layout);
    return withStore({ ...source, fields, warnings: [...source.warnings, ...warnings] });
  } finally {
    fs.closeSync(fd);
  }
}

/** A file that nobody may write is respected even by the superuser, whom the system would let through. */
export function isWritable(filePath: string, stat = fs.statSync(filePath)): boolean {
  return (stat.mode & 0o222) !== 0 && mayWrite(filePath);
}

export interface TextRecord {
  title: string;
  bytes: Uint8Array;
}

/** The extended text headers, then the trailer. */
export function readFurtherText({ path: filePath, layout }: Source): TextRecord[] {
  return withDescriptor(filePath, 'r', (fd) => {
    const records = (title: string, offset: number, count: number): TextRecord[] =>
      Array.from({ length: count }, (_, at) => ({
        title: `${title} ${at + 1}`,
        bytes: readAt(fd, offset + at * TEXT_BYTES, TEXT_BYTES),
      }));
    return [
      ...records('Extended text header', layout.textOffset + FILE_HEADER_BYTES, layout.extendedTextCount),
      ...records('Trailer', layout.trailerOffset, Math.min(layout.trailerCount, LIMITS.trailerRecords)),
    ];
  });
}
