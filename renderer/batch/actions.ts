import type { Handle } from '../../shared/protocol/protocol';

export async function editFiles(_files: readonly Handle[]): Promise<void> {}
export async function importIntoFiles(_files: readonly Handle[]): Promise<void> {}
export async function reprojectFiles(_files: readonly Handle[]): Promise<void> {}
export async function undoFiles(_files: readonly Handle[]): Promise<void> {}
export async function redoFiles(_files: readonly Handle[]): Promise<void> {}
