/** The scripts in one folder, whose changes can be undone together: a mod. */
export interface Author {
  /** In `pathKey` form, with a trailing slash. */
  readonly folder: string;
}
