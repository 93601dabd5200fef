export const BATCH_EDIT_REQUESTS = {};

export type BatchEditAnswers = object;
