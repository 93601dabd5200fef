import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { UserError } from '../../shared/errors';
import type { Handle } from '../../shared/protocol/protocol';
import { CHOICES, type ChoicePurpose } from '../../shared/protocol/request-limits';
import fsp from '../io/fs-promises';
import { realPathAsync } from '../io/real-path';
import { isSeismicName } from '../segy/find-files';
import type { Host } from './host';

interface Grant extends Handle {
  purpose: ChoicePurpose;
  /** For an output: whether a file was there when the user chose it, and so agreed to replace it. */
  exists: boolean;
}

/** With symbolic links resolved. The last part need not exist. */
export async function realPathOf(entry: string): Promise<string> {
  const absolute = path.resolve(entry);
  const parent = path.dirname(absolute);
  return realPathAsync(absolute).catch(async () =>
    parent === absolute ? absolute : path.join(await realPathOf(parent), path.basename(absolute)),
  );
}

/** The paths that the user has chosen, each good for one purpose. The window knows them by handle. */
export class Handles {
  private readonly grants = new Map<string, Grant>();
  /** By purpose and path. */
  private readonly ids = new Map<string, string>();
  private readonly ownFiles = new Set<string>();

  constructor(private readonly host: Host) {}

  /** Brings a file that Segysmith made itself, such as the demo survey, within reach. */
  async allow(filePath: string): Promise<void> {
    this.ownFiles.add(await realPathOf(filePath));
  }

  permits(realPath: string): boolean {
    const { host } = this;
    if (host.kind === 'desktop' || host.namedFiles.includes(realPath) || this.ownFiles.has(realPath)) return true;
    const relative = path.relative(host.root, realPath);
    return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
  }

  async confine(entry: string): Promise<string> {
    const realPath = await realPathOf(entry);
    if (this.permits(realPath)) return realPath;
    throw new UserError(`${entry}: this is outside the folder that is being served. Start serve with another --root.`);
  }

  async grant(entry: string, purpose: ChoicePurpose): Promise<Handle & { exists: boolean }> {
    const realPath = await this.confine(entry);
    const exists = (await fsp.lstat(realPath).catch(() => undefined)) !== undefined;
    if (
      exists &&
      CHOICES[purpose].picks === 'output' &&
      purpose !== 'saveSeismic' &&
      isSeismicName(path.basename(realPath))
    ) {
      throw new UserError(`${realPath}: this would replace a seismic file. Choose another name.`);
    }
    const key = `${purpose} ${realPath}`;
    const handle = {
      id: this.ids.get(key) ?? randomBytes(12).toString('hex'),
      name: path.basename(realPath),
      path: realPath,
      exists,
    };
    this.ids.set(key, handle.id);
    this.grants.set(handle.id, { ...handle, purpose });
    return handle;
  }

  /** Confined again on every use, since a link may have been put in the path's place. */
  async resolve(id: string, ...purposes: ChoicePurpose[]): Promise<Grant> {
    const grant = this.grants.get(id);
    if (!grant || !purposes.includes(grant.purpose))
      throw new UserError('that file was not chosen for this. Choose it again.');
    await this.confine(grant.path);
    return grant;
  }
}
