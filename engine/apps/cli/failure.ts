/** Something that the user can put right. It ends the command with its message, and without a stack trace. */
export class Failure extends Error {}
