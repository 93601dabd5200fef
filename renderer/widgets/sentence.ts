/** The service's advice names options and commands, and the window has its own ways to them. */
const WINDOW_TERMS: [RegExp, string][] = [
  [/"segysmith check --fix"/g, 'Repair, in the Check panel,'],
  [/"segysmith check"/g, 'The Check panel'],
  [/"segysmith copy --(repair|time)"/g, 'File, Copy subset'],
  [/"segysmith fields" lists/g, 'Columns lists'],
  [/--(format|sample-byte-order) (\d+|big|little)/g, 'Open as ($1 $2)'],
  [/--(samples|format|byte-order)( N)?((,| or| and) --(samples|format|byte-order)( N)?)*/g, 'Open as'],
  [/set 'bin\.(\w+) = N'/g, 'Edit, Binary header ($1)'],
  [/give --traces (1-\d+)/g, 'choose traces $1'],
  [/--define/g, 'Custom fields'],
  [/--decimal point or --decimal comma/g, 'Decimal mark'],
  [/Use --scaled/g, 'Tick "Real-world values"'],
  [/ Choose another with --sheet\./g, ''],
  [/--raw/g, '"Stored values"'],
  [/ and --scaled/g, ''],
  [/with --clip/g, 'with Clip samples'],
  [/replace it with --force/g, 'delete it first'],
  [/replace with --force/g, 'tick "Replace files"'],
  [/Leave out --to-format/g, 'Leave the sample format as it is'],
];

/** Messages start in lower case, to follow a file's name. One that starts with a name keeps its case. */
export function asSentence(message: string): string {
  const text = WINDOW_TERMS.reduce((so, [pattern, term]) => so.replace(pattern, term), message);
  return /^(trace|binary|the|this|these|that|there|it|unknown|no|an?|another|row|line|syntax|write|save|compare) /.test(
    text,
  )
    ? text[0].toUpperCase() + text.slice(1)
    : text;
}
