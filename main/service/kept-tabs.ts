import type { Settings } from './settings';

/** The files and folders that come back at the next start, in the order of their tabs. */
export class KeptTabs {
  private kept: Settings['tabs'] | undefined;

  constructor(private readonly settings: Settings) {}

  /** As they were at the start, until one is opened or closed. The settings must have been read. */
  get current(): Settings['tabs'] {
    return (this.kept ??= this.settings.tabs);
  }

  add(filePath: string): Promise<void> {
    return this.keep({ ...this.current, paths: [...new Set([...this.current.paths, filePath])] });
  }

  drop(filePath: string): Promise<void> {
    return this.keep({ ...this.current, paths: this.current.paths.filter((other) => other !== filePath) });
  }

  activate(active: string): Promise<void> {
    return this.keep({ ...this.current, active });
  }

  private async keep(tabs: Settings['tabs']): Promise<void> {
    if (JSON.stringify(tabs) !== JSON.stringify(this.current)) await this.settings.keepTabs((this.kept = tabs));
  }
}
