import type { Crs } from '../../../shared/geo/crs';
import type { CrsAnswers } from '../../../shared/protocol/reproject';
import type { Dataset } from '../../edit/dataset';
import { searchCatalogue } from '../../geo/catalogue';
import { parseCrs, readCrsFile } from '../../geo/crs';
import { prepareReprojection, type Reprojection, type ReprojectOptions } from './prepare';

const MOST_FOUND = 50;

export function search(query: string): CrsAnswers['searchCrs'] {
  return searchCatalogue(query, MOST_FOUND).map(({ code, name, region }) => ({ code, name, region }));
}

export function resolve(given: { text: string } | { path: string }): Crs {
  return 'text' in given ? parseCrs(given.text) : readCrsFile(given.path);
}

export function prepare({ dataset, options }: { dataset: Dataset; options: ReprojectOptions }): Reprojection {
  return prepareReprojection(dataset, options);
}
