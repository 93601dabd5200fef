import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeFrame, frameThrough, labelOfGrid } from '../../../shared/geo/three-points';
import { splitList } from '../../../shared/lists';
import type { GridEdit } from '../../../shared/protocol/operations';
import type { Recipe } from '../../jobs/batch/recipe';
import { addEditingOptions, applyRecipe, type EditingOptions } from '../apply-edit';
import { FILES_HELP } from '../file-arguments';
import { addReadingOptions, describe, type ReadingOptions } from '../options';

interface Options extends ReadingOptions, EditingOptions, Pick<GridEdit, 'write' | 'steps'> {
  point: GridEdit['points'];
}

function numbersIn(text: string): number[] {
  return splitList(text).map((part) => (/^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(part) ? Number(part) : NaN));
}

function addPoint(text: string, points: GridEdit['points'] = []): GridEdit['points'] {
  const [inline, crossline, x, y, ...more] = numbersIn(text);
  if (more.length === 0 && [inline, crossline].every(Number.isSafeInteger) && Number.isFinite(x + y))
    return [...points, [inline, crossline, x, y]];
  throw new InvalidArgumentError('Give an inline, a crossline, X and Y, like 100,2000,450000.5,6470000.');
}

function steps(text: string): GridEdit['steps'] {
  const [inline, crossline, ...more] = numbersIn(text);
  if (more.length === 0 && [inline, crossline].every((step) => Number.isSafeInteger(step) && step > 0))
    return [inline, crossline];
  throw new InvalidArgumentError('Give two whole numbers, like 1,2.');
}

async function grid(entries: string[], options: Options): Promise<void> {
  const { point: points, write, steps, force = false } = options;
  const report = [describeFrame(frameThrough(points), steps)];
  const asked: GridEdit = { kind: 'grid', points, write, steps };
  const prepare: Recipe['prepare'] = (_job, { definitions }) =>
    Promise.resolve({
      operations: [{ ...asked, label: labelOfGrid(asked), scaled: true, force, definitions }],
      report,
    });
  await applyRecipe(entries, { asked, inputs: [], force, prepare }, options);
}

export function define(command: Command): void {
  describe(
    command,
    "Set a 3D survey's coordinates from its line numbers, or the other way round, by three corners.",
    'grid cube.sgy --point 1,1,450000,6470000 --point 1,500,456250,6470000 --point 300,1,450000,6477500 --write xy',
  )
    .argument('<file...>', FILES_HELP)
    .requiredOption('--point <il,xl,x,y>', 'a point of the grid; give three', addPoint)
    .addOption(
      new Option('--write <what>', 'xy sets cdpx and cdpy; lines sets iline and xline')
        .choices(['xy', 'lines'])
        .makeOptionMandatory(),
    )
    .addOption(new Option('--steps <il,xl>', 'between neighbouring lines').argParser(steps).default([1, 1], '1,1'));
  addReadingOptions(addEditingOptions(command)).action(grid);
}
