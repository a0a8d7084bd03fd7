import type { ArithmeticOperator, ComparisonOperator } from '../syntax/ast.js';
import { asInt, asNumber, code, type Code } from './code.js';

/** Applies an operator on numbers. The caller has settled the order of evaluation. */
export function applyOperator(operator: ArithmeticOperator | ComparisonOperator, left: Code, right: Code): Code {
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
      return code('number', `(${asNumber(left)} ${operator} ${asNumber(right)})`, left, right);
    case '%':
      return right.type === 'int' && right.constant
        ? code('int', `(${asInt(left)} % ${right.js} | 0)`, left)
        : code('int', `remainder(${asInt(left)}, ${asInt(right)})`, left, right);
    case '&':
    case '|':
    case '^':
    case '<<':
      return code('int', `(${asNumber(left)} ${operator} ${asNumber(right)})`, left, right);
    case '>>':
      return code('int', `(${asNumber(left)} >>> ${asNumber(right)} | 0)`, left, right);
    case '==':
    case '!=':
      return code('boolean', `(${asNumber(left)} ${operator}= ${asNumber(right)})`, left, right);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return code('boolean', `(${asNumber(left)} ${operator} ${asNumber(right)})`, left, right);
  }
}
