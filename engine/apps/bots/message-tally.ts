const MAX_DISTINCT_MESSAGES = 20;

/** Folds the equal messages of many bots: each is printed when it first comes, and its count at the end. */
export class MessageTally {
  private readonly counts = new Map<string, number>();
  private omitted = 0;

  constructor(private readonly print: (line: string) => void) {}

  add(text: string): void {
    const count = this.counts.get(text) ?? 0;
    if (count === 0 && this.counts.size >= MAX_DISTINCT_MESSAGES) {
      this.omitted++;
      return;
    }
    this.counts.set(text, count + 1);
    if (count === 0) this.print(text);
  }

  printCounts(): void {
    for (const [text, count] of this.counts) if (count > 1) this.print(`${count} times: ${text.replace(/\n.*/s, '')}`);
    if (this.omitted > 0) this.print(`Other messages that were not shown: ${this.omitted}`);
  }
}
