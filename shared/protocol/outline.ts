export const OUTLINE_REQUESTS = {};

export type OutlineAnswers = object;
