// A number for each bin of a lattice, which a finer lattice can take over.

/** Each of some inlines at each of some crosslines. Both ascend. */
export interface Lattice {
  inlines: Float64Array;
  crosslines: Float64Array;
}

export interface BinTable extends Lattice {
  /** A row an inline. */
  values: Float64Array;
}

/** For each line, its position among some others, or -1. */
function positionsIn(others: Float64Array, lines: Float64Array): Int32Array {
  const positions = new Map(Array.from(others, (line, at) => [line, at]));
  return Int32Array.from(lines, (line) => positions.get(line) ?? -1);
}

/** Copies the bins that both have. */
function copyBins(from: Lattice & { values: ArrayLike<number> }, into: BinTable): void {
  const columns = positionsIn(from.crosslines, into.crosslines);
  positionsIn(from.inlines, into.inlines).forEach((fromRow, row) => {
    if (fromRow < 0) return;
    for (let column = 0; column < columns.length; column++)
      if (columns[column] >= 0)
        into.values[row * columns.length + column] = from.values[fromRow * from.crosslines.length + columns[column]];
  });
}

function tableOf({ inlines, crosslines }: Lattice, known?: BinTable): BinTable {
  const table = { inlines, crosslines, values: new Float64Array(inlines.length * crosslines.length).fill(NaN) };
  if (known) copyBins(known, table);
  return table;
}

/** The table must have every bin of the lattice. */
export function valuesAt(table: BinTable, lattice: Lattice): Float64Array {
  return tableOf(lattice, table).values;
}

/** Takes from `known` what it has, and asks `read` for each of the other bins once. */
export async function filled(
  wanted: Lattice,
  known: BinTable | undefined,
  read: (lattice: Lattice) => Promise<ArrayLike<number>>,
): Promise<BinTable> {
  const table = tableOf(wanted, known);
  const [inlines, crosslines] = [new Set(known?.inlines), new Set(known?.crosslines)];
  const missing = [
    { inlines: wanted.inlines.filter((line) => !inlines.has(line)), crosslines: wanted.crosslines },
    {
      inlines: wanted.inlines.filter((line) => inlines.has(line)),
      crosslines: wanted.crosslines.filter((line) => !crosslines.has(line)),
    },
  ];
  for (const part of missing)
    if (part.inlines.length > 0 && part.crosslines.length > 0) copyBins({ ...part, values: await read(part) }, table);
  return table;
}
