import { relative } from 'node:path';
import type { JSDocableNode, Node } from 'ts-morph';

export type Documented = JSDocableNode & Node;

/** A mistake in tagged source. It fails the build. */
export class BindingError extends Error {
  constructor(node: Node, problem: string) {
    super(`${relative(process.cwd(), node.getSourceFile().getFilePath())}:${node.getStartLineNumber()}: ${problem}`);
  }
}

/** The words after `@name` in the node's doc comment, or undefined if it has no such tag. */
export function readTag(node: Documented, name: 'script' | 'service' | 'mixin'): string[] | undefined {
  const tags = node.getJsDocs().at(-1)?.getTags();
  const tag = tags?.find((candidate) => candidate.getTagName() === name);
  return tag && (tag.getCommentText() ?? '').split(/\s+/).filter(Boolean);
}

/** The doc comment is the only copy of the documentation, so it must be there. */
export function readDoc(node: Documented): string {
  const text = node.getJsDocs().at(-1)?.getDescription().trim();
  if (!text) throw new BindingError(node, 'what scripts can see needs a description in its doc comment');
  return text.replace(/\s*\n\s*/g, ' ');
}
