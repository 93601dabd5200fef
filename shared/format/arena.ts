/** Where a block's arrays come from. They may hold anything, so their taker fills them. */
export interface Memory {
  bytes(length: number): Uint8Array;
  floats(length: number): Float32Array;
  numbers(length: number): Float64Array;
}

export const FRESH_MEMORY: Memory = {
  bytes: (length) => new Uint8Array(length),
  floats: (length) => new Float32Array(length),
  numbers: (length) => new Float64Array(length),
};

export const ARENA_BYTES = 16 << 20;

/**
 * Memory that is handed out again after each `recycle`. A scan that took fresh arrays for every block would
 * spend a third of its time in the page faults that they cause.
 */
export class Arena implements Memory {
  private used = 0;

  /** `all` starts at a multiple of 8 in its buffer. */
  constructor(private readonly all: Uint8Array = new Uint8Array(ARENA_BYTES)) {}

  bytes(length: number): Uint8Array {
    const start = this.take(length);
    return start === undefined ? new Uint8Array(length) : this.all.subarray(start, start + length);
  }

  floats(length: number): Float32Array {
    const { buffer, byteOffset } = this.bytes(4 * length);
    return new Float32Array(buffer, byteOffset, length);
  }

  numbers(length: number): Float64Array {
    const { buffer, byteOffset } = this.bytes(8 * length);
    return new Float64Array(buffer, byteOffset, length);
  }

  recycle(): void {
    this.used = 0;
  }

  private take(length: number): number | undefined {
    const start = this.used;
    if (start + length > this.all.length) return undefined;
    this.used += Math.ceil(length / 64) * 64;
    return start;
  }
}
