import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import type { Field } from '../../shared/format/field';
import { FILE_HEADER_BYTES, TEXT_BYTES, type Layout, type Overrides, type Warning } from '../../shared/format/layout';
import { backendFor } from '../io/mapped-backend';
import { exceedsMemory } from '../io/memory';
import { readAt, withDescriptor } from '../io/positional';
import { stampOf, type Stamp } from '../io/stamp';
import { detectLayout } from './detect/detect';
import { Evidence } from './detect/evidence';
import { fieldsOfFile } from './file-fields';
import { walkFirstTraces } from './trace-walk';

/** A file as it was found on opening. Plain data, so any thread can read the file from it. */
export interface Source {
  /** Absolute, with symbolic links resolved. */
  path: string;
  stamp: Stamp;
  layout: Layout;
  warnings: Warning[];
  fields: Field[];
  /** The text and binary headers. Zeros for Seismic Unix, which has none. */
  fileHeader: Uint8Array;
  backend: 'mapped' | 'read';
  writable: boolean;
  /** Whether a scan must drop the pages that it has read. */
  exceedsMemory: boolean;
  /** Of a variable-length file: the offset of every `CHECKPOINT_TRACES`th trace. */
  checkpoints?: Float64Array;
  /** False while only the first traces of a variable-length file have been found. */
  complete: boolean;
}

/** Takes the same time whatever the file's size. */
export async function openSource(filePath: string, overrides: Overrides = {}): Promise<Source> {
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
    const stat = fs.fstatSync(fd);
    const evidence = new Evidence(fd, stat.size);
    const { layout, warnings } = detectLayout(evidence, overrides, path.extname(filePath).toLowerCase() === '.su');
    const own = await fieldsOfFile(evidence, layout);
    const source: Source = {
      path: fs.realpathSync(filePath),
      stamp: stampOf(stat),
      layout,
      warnings: [...warnings, ...own.warnings],
      fields: own.fields,
      fileHeader:
        layout.container === 'su'
          ? new Uint8Array(FILE_HEADER_BYTES)
          : readAt(fd, layout.textOffset, FILE_HEADER_BYTES),
      backend: backendFor(fd).name,
      writable: isWritable(filePath, stat),
      exceedsMemory: exceedsMemory(stat.size),
      complete: true,
    };
    return layout.variableLength ? walkFirstTraces(fd, source) : source;
  } finally {
    fs.closeSync(fd);
  }
}

/** A file that nobody may write is respected even by the superuser, whom the system would let through. */
export function isWritable(filePath: string, stat = fs.statSync(filePath)): boolean {
  try {
    fs.accessSync(filePath, fs.constants.W_OK);
    return (stat.mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

export interface TextRecord {
  title: string;
  bytes: Uint8Array;
}

const MOST_TRAILERS_SHOWN = 256;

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
      ...records('Trailer', layout.trailerOffset, Math.min(layout.trailerCount, MOST_TRAILERS_SHOWN)),
    ];
  });
}
