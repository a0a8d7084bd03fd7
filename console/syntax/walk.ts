import type { FunctionDeclaration, SyntaxNode } from './ast.js';

function childrenOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.kind) {
    case 'variable':
      return node.indices;
    case 'field':
      return [node.object, ...node.indices];
    case 'child':
      return [node.object, node.name];
    case 'call':
      return node.args;
    case 'methodCall':
      return [node.object, ...node.args];
    case 'unary':
      return [node.operand];
    case 'binary':
    case 'textComparison':
      return [node.left, node.right];
    case 'logical':
      return node.operands;
    case 'concatenation':
      return node.parts;
    case 'conditional':
      return [node.test, node.then, node.otherwise];
    case 'assignment':
      return [node.target, node.value];
    case 'assertion':
      return [node.test];
    case 'fieldInitializer':
      return [...node.indices, node.value];
    case 'object':
      return [node.className, node.name, ...node.args, ...node.fields, ...node.children];
    case 'expression':
      return [node.expression];
    case 'if':
      return [...node.branches.flatMap(({ test, body }) => [test, ...body]), ...node.otherwise];
    case 'switch':
      return [node.subject, ...node.cases.flatMap(({ values, body }) => [...values, ...body]), ...node.otherwise];
    case 'loop':
      return [node.init, node.test, node.step, ...node.body];
    case 'foreach':
      return [node.variable, node.collection, ...node.body];
    case 'return':
      return [node.value];
    case 'package':
      return node.functions;
    case 'function':
    case 'anonymousFunction':
    case 'literal':
    case 'tag':
    case 'break':
    case 'continue':
      return [];
  }
}

/** The code that runs in a function's scope: the default values of its parameters, then its body. */
export function codeOf({ parameters, body }: Pick<FunctionDeclaration, 'parameters' | 'body'>): SyntaxNode[] {
  return [...parameters.flatMap(({ defaultValue }) => defaultValue ?? []), ...body];
}

/**
 * Visits every node that shares the locals of `body`, in source order. Function nodes are visited but not entered.
 * The walk keeps its own stack, because a long chain of operators is a deep tree.
 */
export function walkScope(body: readonly SyntaxNode[], visit: (node: SyntaxNode) => void): void {
  const pending: (SyntaxNode | undefined)[] = body.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) continue;
    visit(node);
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

/** Visits every node of a script, those inside its functions too. */
export function walkProgram(program: readonly SyntaxNode[], visit: (node: SyntaxNode) => void): void {
  walkScope(program, (node) => {
    visit(node);
    if (node.kind === 'function' || node.kind === 'anonymousFunction') walkProgram(codeOf(node), visit);
  });
}
