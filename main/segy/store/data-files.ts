// Blocks, end to end. Nothing is synced: a block that a power cut has lost fails its checksum.
import path from 'node:path';
import { writeAt } from '../../io/disk';
import fs from '../../io/fs';
import { readAt } from '../../io/positional';
import { StoredBlock, type PackedBlock } from './block';
import { DATA_SUFFIX, dataPath, manifestPath } from './manifest';
import { entryOf, setEntry, type HeaderStore } from './table';

/** Keeps one descriptor, however many data files the saves have left. */
export class DataReader {
  private open: { dataFile: number; fd: number } | undefined;

  constructor(private readonly store: HeaderStore) {}

  block(blockIndex: number): StoredBlock {
    const entry = entryOf(this.store, blockIndex);
    return new StoredBlock(this.store, blockIndex, entry, (position, length) =>
      readAt(this.descriptorOf(entry.dataFile), entry.position + position, length),
    );
  }

  close(): void {
    if (this.open) fs.closeSync(this.open.fd);
    this.open = undefined;
  }

  private descriptorOf(dataFile: number): number {
    if (this.open?.dataFile === dataFile) return this.open.fd;
    this.close();
    this.open = { dataFile, fd: fs.openSync(dataPath(this.store, this.store.dataFiles[dataFile].name), 'r') };
    return this.open.fd;
  }
}

/** Appends blocks to a new data file, and enters them in the store's table. */
export class DataWriter {
  private open: { dataFile: number; fd: number } | undefined;

  constructor(private readonly store: HeaderStore) {}

  append({ blockIndex, bytes, checksum, firstOffset }: PackedBlock): void {
    const { dataFile, fd } = (this.open ??= this.create());
    const file = this.store.dataFiles[dataFile];
    writeAt(fd, bytes, file.bytes);
    setEntry(this.store, blockIndex, { dataFile, position: file.bytes, length: bytes.length, checksum, firstOffset });
    file.bytes += bytes.length;
  }

  close(): void {
    if (this.open) fs.closeSync(this.open.fd);
    this.open = undefined;
  }

  private create(): { dataFile: number; fd: number } {
    const filePath = `${manifestPath(this.store.path, 'create')}.${Math.random().toString(36).slice(2)}${DATA_SUFFIX}`;
    const fd = fs.openSync(filePath, 'wx', 0o600);
    return { dataFile: this.store.dataFiles.push({ name: path.basename(filePath), bytes: 0 }) - 1, fd };
  }
}
