import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../base/errors.js';
import { packageFile } from '../base/package.js';
import { WriteError } from '../base/write-file.js';

/** The fields of a package.json that matter here. */
export interface Manifest {
  readonly files?: readonly string[];
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
}

/** The running copy of myopic as a tarball that npm can install. */
export function packSelf(): Buffer {
  const manifest = ownManifest();
  const stage = mkdtempSync(join(tmpdir(), 'myopic-'));
  try {
    // A copy without scripts, since packing in place would rebuild the very files that are running.
    writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    for (const entry of ['LICENSE', 'README.md', ...(manifest.files ?? [])]) {
      if (existsSync(packageFile(entry))) cpSync(packageFile(entry), join(stage, entry), { recursive: true });
    }
    // Through a shell, because npm is a batch file on Windows.
    const command = 'npm pack --offline --dry-run=false --pack-destination=. --loglevel=error';
    const { stderr } = spawnSync(command, { cwd: stage, shell: true, encoding: 'utf8' });
    const tarball = readdirSync(stage).find((name) => name.endsWith('.tgz'));
    if (!tarball)
      throw new InputError(`init needs npm to pack a copy of myopic, and "npm pack" failed: ${stderr?.trim()}`);
    return readFileSync(join(stage, tarball));
  } catch (error) {
    throw error instanceof InputError ? error : new WriteError(`a copy of myopic into ${stage}`, error);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
