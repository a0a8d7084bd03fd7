/**
 * A script asked for something that cannot be done. Thrown by an engine function or a field's setter, it is reported
 * at the script's line with a stack trace, and the script goes on with an empty result.
 */
export class ScriptError extends Error {}

/** An argument or a field's value is not an object of the class that is needed. */
export class ObjectReferenceError extends ScriptError {}

/** A script ran past a limit. It unwinds everything up to the engine's outermost call. */
export class ScriptAbort extends Error {}

/** Returns the result of `action`, or undefined if it throws a `ScriptError`. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ScriptError) return undefined;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
