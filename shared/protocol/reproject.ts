export interface ReprojectEdit {
  kind: 'reproject';
}

export const REPROJECT_REQUESTS = {};

export type ReprojectAnswers = object;
