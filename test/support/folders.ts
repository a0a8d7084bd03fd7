import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = mkdtempSync(join(tmpdir(), 'flywheel-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
// Converted shapes must not reach, or come from, the user's own cache.
process.env.FLYWHEEL_CACHE = join(root, 'cache');

/** A folder that holds these files, and is removed when the test process ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(root, 'game-'));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}
