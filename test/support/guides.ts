/** The code of the manual's pages. */
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function blocksOf(page: string, language: string) {
  return [...readFileSync(page, 'utf8').matchAll(RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'gm'))].map(
    ([, code]) => code,
  );
}

/** Adds each block that follows "`path`:" to that file. */
export function follow(page: string, folder: string) {
  for (const [, path, code] of readFileSync(page, 'utf8').matchAll(/`([^`\s]+)`:\n\n```\w+\n([^]*?)^```$/gm)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    appendFileSync(join(folder, path), `\n${code}`);
  }
}
