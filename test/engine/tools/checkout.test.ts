import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith } from '../../support/folders.js';

await t.test("a checkout with Git's settings for Windows keeps the line ends, and so the files' hashes", async (t) => {
  const script = 'echo(1);\necho(2);\n';
  const cwd = folderWith({ '.gitattributes': readFileSync('.gitattributes', 'utf8'), 'main.tscript': script });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd, stdio: 'ignore' });
  git('init');
  git('add', '.');
  rmSync(join(cwd, 'main.tscript'));
  git('checkout', '--', 'main.tscript');
  t.equal(readFileSync(join(cwd, 'main.tscript'), 'utf8'), script);
});
