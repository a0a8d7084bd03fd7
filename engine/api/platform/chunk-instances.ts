/** The exports of a module. */
export type Exports = Readonly<Record<string, unknown>>;

/**
 * The exports of each feature chunk that has been evaluated, by its file's name. Like the module cache that it stands
 * in for, it is shared by all engines, and gives each class one identity however its chunk arrived.
 */
export const chunkInstances: Record<string, Exports | undefined> = {};
