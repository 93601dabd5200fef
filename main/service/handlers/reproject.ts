import { UserError } from '../../../shared/errors';
import { labelOfCrs, unitName } from '../../../shared/geo/crs';
import { preview } from '../adding-edits';
import { chosenCrs } from '../chosen-crs';
import type { Handlers } from './handler';

export const reprojectHandlers = {
  searchCrs: ({ query }, workspace) => workspace.prober.run('reproject.search', query),

  async describeCrs(request, workspace) {
    const crs = await chosenCrs(workspace, request.crs);
    return { label: labelOfCrs(crs), datum: crs.datum, angular: !crs.projection, unit: unitName(crs) };
  },

  async prepareReprojection({ file: id, ...request }, workspace) {
    const tab = workspace.tab(id);
    const { file } = tab;
    const { revision } = file;
    tab.matched = undefined;
    const [from, to] = await Promise.all([request.from, request.to].map((crs) => chosenCrs(workspace, crs)));
    const { edit, label, leading, report, warnings } = await workspace.prober.run('reproject.prepare', {
      dataset: file.wholeDataset(),
      options: { ...request, from, to },
    });
    const operation = { ...edit, label, scaled: true, force: false, definitions: file.settings.definitions };
    const { remarks = [], ...shown } = await preview(workspace, file, operation, leading);
    if (shown.passedOver === shown.scopeTraces) throw new UserError('no trace has any coordinates.');
    tab.matched = { edit, label, leading, scaled: true, revision };
    return {
      report,
      warnings: [...warnings, ...remarks],
      convertsLengths: edit.lengthFactor !== undefined,
      preview: shown,
    };
  },
} satisfies Partial<Handlers>;
