import { labelOfCrs, unitName } from '../../../shared/geo/crs';
import { chosenCrs } from '../chosen-crs';
import type { Handlers } from './handler';

export const reprojectHandlers = {
  searchCrs: ({ query }, workspace) => workspace.prober.run('reproject.search', query),

  async describeCrs(request, workspace) {
    const crs = await chosenCrs(workspace, request.crs);
    return { label: labelOfCrs(crs), datum: crs.datum, angular: !crs.projection, unit: unitName(crs) };
  },
} satisfies Partial<Handlers>;
