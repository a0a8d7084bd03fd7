/** Compares in a time that depends only on the length of the guess, so that timing reveals nothing of the secret. */
export function secretsEqual(guess: string, secret: string): boolean {
  let difference = guess.length ^ secret.length;
  for (let index = 0; index < guess.length; index++)
    difference |= guess.charCodeAt(index) ^ secret.charCodeAt(index % secret.length);
  return difference === 0;
}
