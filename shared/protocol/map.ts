// The base map's requests, and their answers.
import * as v from 'valibot';
import { handle } from './schemas';

export const MAP_REQUESTS = {
  hasPositions: v.strictObject({ file: handle }),
};

export interface MapAnswers {
  hasPositions: boolean;
}
