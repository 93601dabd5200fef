export interface Preset {
  name: string;
  /** One assignment a line. */
  text: string;
  /** Whether the expressions are meant in real-world values. */
  scaled: boolean;
}

const COORDINATES = ['sx', 'sy', 'gx', 'gy', 'cdpx', 'cdpy'];

/** `has` tells whether the file has a field. */
export function presetsFor(has: (name: string) => boolean): Preset[] {
  const kept = COORDINATES.filter(has).map((name) => `${name} = ${name}`);
  const presets = [
    { name: 'Renumber the traces', text: 'tracl = trace\ntracr = trace', scaled: false },
    { name: 'Copy a field', text: 'ep = fldr', scaled: false },
    { name: 'Swap X and Y', text: 'sx = sy\nsy = sx\ngx = gy\ngy = gx', scaled: false },
    { name: 'Offset from coordinates', text: 'offset = hypot(gx - sx, gy - sy)', scaled: true },
    { name: 'Midpoints from coordinates', text: 'cdpx = (sx + gx) / 2\ncdpy = (sy + gy) / 2', scaled: true },
    {
      name: 'Change the coordinate scalar, keeping positions',
      text: ['scalco = -10', ...kept].join('\n'),
      scaled: true,
    },
  ];
  return presets.filter(({ text }) => text.split('\n').every((line) => has(line.split(' ')[0])));
}
