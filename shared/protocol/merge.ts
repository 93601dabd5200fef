export const MERGE_REQUESTS = {};

export type MergeAnswers = object;
