import type { Command } from 'commander';
import { surveyRows } from '../../../shared/protocol/survey';
import { surveyOf } from '../../jobs/survey/survey';
import { addReadingOptions, describe, type ReadingOptions } from '../options';
import { withDataset } from '../run';
import { aligned, print, printJson } from '../terminal';

export function define(command: Command): void {
  describe(command, "Show a survey's kind, sort order and bin grid, without a scan.", 'survey cube.sgy --json')
    .argument('<file>')
    .option('--json', 'print JSON');
  addReadingOptions(command).action(async (file: string, options: ReadingOptions & { json?: boolean }) => {
    const survey = await withDataset(file, options, surveyOf);
    await (options.json ? printJson(survey) : print(...aligned(surveyRows(survey))));
  });
}
