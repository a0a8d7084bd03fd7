import { execFileSync } from 'node:child_process';

/** Each command, then each of its flags: `serve`, `serve --port <value>`, `build -o <value>`. */
export function listFlags(command: string) {
  const helpOf = (...args: string[]) =>
    execFileSync(process.execPath, [command, ...args, '--help'], { encoding: 'utf8' });
  const names = Array.from(
    helpOf()
      .split('Commands:')[1]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
    ([, name]) => name,
  );
  return names.flatMap((name) => [
    name,
    ...Array.from(helpOf(name).matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)).flatMap(([, short, long, value]) =>
      [short, long].filter(Boolean).map((flag) => `${name} ${flag}${value ? ' <value>' : ''}`),
    ),
  ]);
}
