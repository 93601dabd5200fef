import { dialog, type BrowserWindow } from 'electron';
import path from 'node:path';
import { CHOICES, type ChoicePurpose } from '../../shared/protocol/request-limits';

export async function choosePaths(
  window: BrowserWindow,
  purpose: ChoicePurpose,
  nearFile: string | undefined,
  suggestedName = '',
): Promise<string[]> {
  const { title, picks, kind = '', extensions } = CHOICES[purpose];
  // Linux matches extensions by case, and old tapes were written in capitals.
  const filters = extensions && [
    { name: kind, extensions: extensions.flatMap((extension) => [extension, extension.toUpperCase()]) },
    { name: 'All files', extensions: ['*'] },
  ];
  const defaultPath = path.join(nearFile ? path.dirname(nearFile) : process.cwd(), suggestedName);
  if (picks === 'output') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath,
      filters,
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    return canceled || !filePath ? [] : [filePath];
  }
  const properties = {
    files: ['openFile', 'multiSelections'],
    file: ['openFile'],
    folder: ['openDirectory', 'createDirectory'],
  } as const;
  return (await dialog.showOpenDialog(window, { title, defaultPath, filters, properties: [...properties[picks]] }))
    .filePaths;
}
