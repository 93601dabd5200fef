import path from 'node:path';
import { UserError } from '../../../shared/errors';
import { version } from '../../io/installation';
import { listFolder } from '../browse';
import type { Workspace } from '../workspace';
import type { Handlers } from './handler';

function servedPath({ host }: Workspace, entry: string): string {
  if (host.kind === 'browser') return path.resolve(host.root, entry);
  throw new UserError("in the desktop app, files are chosen with the system's dialog.");
}

export const sessionHandlers = {
  async start(_, workspace) {
    const state = await workspace.state();
    return {
      host: workspace.host.kind,
      version: version(),
      activeFile: workspace.activeId,
      preferences: workspace.settings.preferences,
      state,
      failures: workspace.unseenFailures.splice(0),
    };
  },

  setPreferences: (preferences, { settings }) => settings.setPreferences(preferences),

  async choose({ purpose, suggestedName }, { host, handles }) {
    if (host.kind !== 'desktop') throw new UserError('in a browser, files are chosen with the file browser.');
    const paths = await host.choose(purpose, suggestedName && path.basename(suggestedName));
    return Promise.all(paths.map((entry) => handles.grant(entry, purpose)));
  },

  browse: ({ folder }, workspace) => listFolder(workspace.handles, servedPath(workspace, folder)),

  pick: ({ purpose, path: entry }, workspace) => workspace.handles.grant(servedPath(workspace, entry), purpose),

  cancel: ({ job }, { jobs }) => jobs.cancel(job),

  quit(_, { host }) {
    if (host.kind === 'desktop') host.quit();
  },
} satisfies Partial<Handlers>;
