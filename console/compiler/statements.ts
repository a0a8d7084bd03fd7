import * as ast from '../syntax/ast.js';
import { asValue } from './code.js';
import type { ExpressionEmitter } from './expressions.js';
import { emitStore } from './places.js';

/** Translates the statements of one function. */
export class StatementEmitter {
  private loopDepth = 0;
  private labelCount = 0;

  constructor(
    private readonly expressions: ExpressionEmitter,
    private readonly declareFunction: (node: ast.FunctionDeclaration, packageName?: string) => string,
  ) {}

  block(body: readonly ast.Statement[]): string {
    return body.map((node) => this.expressions.scope.withTemps(() => this.statement(node))).join('\n');
  }

  private statement(node: ast.Statement): string {
    switch (node.kind) {
      case 'expression':
        return `${this.expressions.expression(node.expression).js};`;
      case 'return':
        return `return stack.leave(frame, ${node.value ? this.value(node.value) : '""'});`;
      case 'break':
      case 'continue':
        // Torque ignores both outside a loop, and many scripts end their cases with a break.
        return this.loopDepth > 0 ? `${node.kind};` : '';
      case 'if':
        return this.branches(node.branches, node.otherwise);
      case 'switch':
        return this.branches(
          node.cases.map(({ values, body }) => ({ test: caseTest(node, values), body })),
          node.otherwise,
        );
      case 'loop':
        return this.loop(node);
      case 'foreach':
        return this.foreach(node);
      case 'function':
        return this.declareFunction(node);
      case 'package':
        return node.functions.map((member) => this.declareFunction(member, node.name)).join('\n');
    }
  }

  /** A flat run of `if`s in a labelled block: an `else if` chain would be as deep as it is long. */
  private branches(branches: readonly ast.Branch[], otherwise: readonly ast.Statement[]): string {
    const label = `branches${this.labelCount++}`;
    const tests = branches.map(({ test, body }) => {
      const condition = this.expressions.scope.withTemps(() => this.expressions.condition(test));
      return `if (${condition}) {\n${this.block(body)}\nbreak ${label};\n}`;
    });
    return `${label}: {\n${tests.join('\n')}\n${this.block(otherwise)}\n}`;
  }

  private loop({ at, init, test, step, testsLast, body }: ast.Loop): string {
    const first = init ? this.value(init) : '';
    const condition = test ? this.expressions.condition(test) : 'true';
    const next = step ? this.value(step) : '';
    const inside = this.loopBody(at, body);
    return testsLast
      ? `do {\n${inside}\n} while (${condition});`
      : `for (${first}; ${condition}; ${next}) {\n${inside}\n}`;
  }

  private foreach({ at, overWords, variable, collection, body }: ast.Foreach): string {
    const { scope } = this.expressions;
    const cursor = scope.temp();
    const open = `${overWords ? 'openWords' : 'openSet'}(${this.value(collection)}, ${collection.at})`;
    const store = emitStore(scope, variable, `${cursor}.current`);
    return `for (${cursor} = ${open}; ${cursor}.advance(); ) {\n${store};\n${this.loopBody(at, body)}\n}`;
  }

  private loopBody(at: number, body: readonly ast.Statement[]): string {
    this.loopDepth++;
    const statements = this.block(body);
    this.loopDepth--;
    return `if (--stack.fuel < 0) stack.refuel(${at});\n${statements}`;
  }

  private value(node: ast.Expression): string {
    return asValue(this.expressions.expression(node));
  }
}

/** As in Torque, a switch is a chain of comparisons, and evaluates its subject again for each. */
function caseTest(node: ast.Switch, values: readonly ast.Expression[]): ast.Expression {
  const { subject, comparesText } = node;
  const span = ast.spanOf(node);
  const operands = values.map((right): ast.Expression => {
    return comparesText
      ? { kind: 'textComparison', ...span, negated: false, left: subject, right }
      : { kind: 'binary', ...span, operator: '==', left: subject, right };
  });
  return { kind: 'logical', ...span, operator: '||', operands };
}
