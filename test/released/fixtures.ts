import { existsSync, readFileSync } from 'node:fs';

/** Tests run from the root of the repository, and as bundles that lie elsewhere. */
export const FIXTURES = 'test/released/fixtures';

/** The words of each line. A last word such as `@particles` names a feature, and the line counts only while that exists. */
export function readFixture(name: string) {
  const lines = readFileSync(`${FIXTURES}/${name}`, 'utf8').trimEnd().split(/\r?\n/);
  return lines.flatMap((line) => {
    const [text, feature] = line.split(' @');
    return feature && !existsSync(`engine/features/${feature}`) ? [] : [text.split(' ')];
  });
}
