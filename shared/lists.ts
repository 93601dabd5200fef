// Lists as users type them. Spaces serve as commas, because PowerShell passes a,b to a program as "a b".

/** An item left out between two commas is an empty string. */
export function splitList(text: string): string[] {
  return text.trim().split(/\s*,\s*|\s+/);
}

/** Reads `Shot point=ep,Easting=sx`. A left side may hold commas and spaces, so a pair ends only after its right side. */
export function splitPairs(text: string): [left: string, right: string][] | undefined {
  const pairs = [...text.matchAll(/([^=]+)=\s*([^,=\s]*)(?:\s*,|\s*$|\s+)/gy)];
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== text) return undefined;
  return pairs.map(([, left, right]) => [left.trim(), right]);
}
