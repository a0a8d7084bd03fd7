/** The JavaScript stack, which script calls use up at a rate that depends on the engine code between them. */

/** 96 KB of arguments: enough stack to compile a function and to write a log entry. */
const HEADROOM: unknown[] = new Array(12_288);

/** Firefox has an error class of its own for this. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && (error.name === 'InternalError' || error.message.includes('call stack size'));
}

/**
 * Overflows the stack here if it is nearly full. An overflow at an arbitrary place would leave engine code half done:
 * a Node stream that is interrupted in a write never prints again.
 */
export function requireStackHeadroom(): void {
  Reflect.apply(() => undefined, undefined, HEADROOM);
}
