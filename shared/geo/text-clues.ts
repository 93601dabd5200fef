// What a text header says of its coordinate system. It is free text, so it is shown and never acted on.

const CLUE =
  /EPSG|\bUTM|datum|projection|reproject|spheroid|ellipsoid|meridian|mercator|lambert|state ?plane|\bzone\b|\bCRS\b|coord\w* (sys|ref|unit)|\b(WGS|NAD|ED|GDA|AGD|ETRS)[ -]?\d\d/i;
const MOST_LINES = 8;

export function crsClues(lines: readonly string[]): { lines: string[]; codes: number[] } {
  const found = lines.filter((line) => CLUE.test(line)).map((line) => line.trim().replace(/\s+/g, ' '));
  const codes = found.flatMap((line) => [...line.matchAll(/EPSG\W*(?:code\W*)?(\d{4,5})\b/gi)]);
  return { lines: found.slice(0, MOST_LINES), codes: [...new Set(codes.map(([, code]) => Number(code)))].slice(0, 4) };
}
