import type { Crs } from '../../../shared/geo/crs';
import type { ReprojectAnswers } from '../../../shared/protocol/reproject';
import { searchCatalogue } from '../../geo/catalogue';
import { parseCrs, readCrsFile } from '../../geo/crs';

const MOST_FOUND = 50;

export function search(query: string): ReprojectAnswers['searchCrs'] {
  return searchCatalogue(query, MOST_FOUND).map(({ code, name, region }) => ({ code, name, region }));
}

export function resolve(given: { text: string } | { path: string }): Crs {
  return 'text' in given ? parseCrs(given.text) : readCrsFile(given.path);
}
