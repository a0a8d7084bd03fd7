/** An error that the user can fix. It ends the command with its message, and without a stack trace. */
export class Failure extends Error {}
