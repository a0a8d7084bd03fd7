/** Checks the values of options, for Commander. */
import { InvalidArgumentError } from 'commander';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function parseBasePath(text: string): string {
  const segments = text.split('/').filter((segment) => segment !== '');
  if (segments.every((segment) => /^[\w~-][\w.~-]*$/.test(segment))) return ['', ...segments, ''].join('/');
  throw new InvalidArgumentError('It must be a path of letters, digits and . _ - ~, such as /games/arena.');
}

export function addOrigin(text: string, others: readonly string[]): string[] {
  if (text === '*') return [...others, text];
  if (/^https?:/.test(text) && URL.canParse(text)) return [...others, new URL(text).origin];
  throw new InvalidArgumentError('It must be a site such as https://example.com, or *.');
}

export function parseServerLink(link: string): string {
  if (/^(http|ws)s?:\/\/[^#?]+$/i.test(link) && URL.canParse(link)) return new URL(link).href;
  throw new InvalidArgumentError('It must be like https://play.example.com/.');
}
