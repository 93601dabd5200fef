import { CUBE } from './cube';
import { SHOTS } from './shots';

export const MODELS = { shots: SHOTS, cube: CUBE };

export type ModelName = keyof typeof MODELS;
