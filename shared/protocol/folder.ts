export const FOLDER_REQUESTS = {};

export type FolderAnswers = object;
