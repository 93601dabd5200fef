// A long list of numbers on disk, with a checksum on every page so that damage is noticed where it is read.
import { buf as crc32 } from 'crc-32';
import { UserError } from '../../shared/errors';
import { writeAt } from './disk';
import { errorCode } from './failures';
import fs from './fs';
import { bytesOf, readInto } from './positional';

/** A page is these values, how many of them are in use, and a checksum: 32 KiB in all. */
const PAGE_VALUES = 4094;
const PAGE_SLOTS = PAGE_VALUES + 2;
const PAGE_BYTES = PAGE_SLOTS * 8;

/** Loading zlib takes as long as this many pages' checksums in script. */
const PAGES_BEFORE_ZLIB = 64;

let checkedPages = 0;
/** Several times as fast, with the same result. Node has it from 20.16. */
let zlibCrc32: ((bytes: Uint8Array, seed: number) => number) | undefined;

function checksum(page: Float64Array, pageIndex: number): number {
  if (++checkedPages === PAGES_BEFORE_ZLIB)
    zlibCrc32 = (process as Partial<NodeJS.Process>).getBuiltinModule?.('node:zlib').crc32;
  return (zlibCrc32 ?? crc32)(bytesOf(page.subarray(0, PAGE_SLOTS - 1)), pageIndex + 1) | 0;
}

class PagedWriter {
  length = 0;
  private readonly fd: number;
  private readonly page = new Float64Array(PAGE_SLOTS);
  private used = 0;
  private pageIndex = 0;

  constructor(filePath: string) {
    this.fd = fs.openSync(filePath, 'w', 0o600);
  }

  push(value: number): void {
    this.page[this.used++] = value;
    this.length++;
    if (this.used === PAGE_VALUES) this.writePage();
  }

  pushFrom(values: Float64Array, start: number, count: number): void {
    const { page, used } = this;
    if (used + count >= PAGE_VALUES) {
      for (let i = 0; i < count; i++) this.push(values[start + i]);
      return;
    }
    for (let i = 0; i < count; i++) page[used + i] = values[start + i];
    this.used += count;
    this.length += count;
  }

  /** The last page is never full, which is how a reader knows that none is missing. */
  finish(): void {
    this.writePage();
  }

  sync(): void {
    fs.fsyncSync(this.fd);
  }

  close(): void {
    fs.closeSync(this.fd);
  }

  private writePage(): void {
    this.page[PAGE_VALUES] = this.used;
    this.page[PAGE_VALUES + 1] = checksum(this.page, this.pageIndex);
    writeAt(this.fd, bytesOf(this.page), this.pageIndex++ * PAGE_BYTES);
    this.used = 0;
  }
}

export function writePaged<T>(
  filePath: string,
  fill: (writer: PagedWriter) => T,
  keeping: 'disposable' | 'durable' = 'disposable',
): T {
  const writer = new PagedWriter(filePath);
  try {
    const result = fill(writer);
    writer.finish();
    if (keeping === 'durable') writer.sync();
    return result;
  } finally {
    writer.close();
  }
}

export class PagedReader {
  readonly length: number;
  private readonly fd: number;
  private readonly page = new Float64Array(PAGE_SLOTS);
  private pageStart = -Infinity;

  constructor(private readonly filePath: string) {
    try {
      this.fd = fs.openSync(filePath, 'r');
    } catch (error) {
      throw errorCode(error) === 'ENOENT' ? this.damaged() : error;
    }
    try {
      const lastPage = Math.max(0, Math.ceil(fs.fstatSync(this.fd).size / PAGE_BYTES) - 1);
      this.load(lastPage);
      if (this.page[PAGE_VALUES] === PAGE_VALUES) throw this.damaged();
      this.length = lastPage * PAGE_VALUES + this.page[PAGE_VALUES];
    } catch (error) {
      this.close();
      throw error;
    }
  }

  at(position: number): number {
    if (position < this.pageStart || position >= this.pageStart + PAGE_VALUES)
      this.load(Math.floor(position / PAGE_VALUES));
    return this.page[position - this.pageStart];
  }

  slice(start: number, count: number): Float64Array {
    const values = new Float64Array(count);
    this.copy(start, count, values, 0);
    return values;
  }

  copy(start: number, count: number, out: Float64Array, outStart: number): void {
    const { page } = this;
    const offset = start - this.pageStart;
    if (offset >= 0 && offset + count <= PAGE_VALUES)
      for (let i = 0, from = offset | 0; i < count; i++) out[outStart + i] = page[from + i];
    else for (let i = 0; i < count; i++) out[outStart + i] = this.at(start + i);
  }

  close(): void {
    fs.closeSync(this.fd);
  }

  private load(pageIndex: number): void {
    this.pageStart = -Infinity;
    const whole = readInto(this.fd, bytesOf(this.page), pageIndex * PAGE_BYTES) === PAGE_BYTES;
    if (!whole || this.page[PAGE_VALUES + 1] !== checksum(this.page, pageIndex)) throw this.damaged();
    this.pageStart = pageIndex * PAGE_VALUES;
  }

  private damaged(): UserError {
    return new UserError(`the working file ${this.filePath} is missing or damaged.`, 'damaged-cache');
  }
}

export function readPaged<T>(filePath: string, use: (reader: PagedReader) => T): T {
  const reader = new PagedReader(filePath);
  try {
    return use(reader);
  } finally {
    reader.close();
  }
}
