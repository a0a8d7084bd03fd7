// TorqueScript, as Torque3D 3.10 accepts it. The actions build the tree described in ast.ts.
//
// Every token rule consumes the white space after it, and alternatives differ within their first token,
// so parse time is linear in the size of the file.

{{
import { collapseEscapes } from '../runtime/escapes.js';
import { applySuffixes, groupOperations, hasEffect, isReservedWord } from './tree-builders.js';

const NONE = Object.freeze([]);
}}

{
  let depth = 0;

  function enter() {
    if (++depth > options.maxDepth) error(`code is nested more than ${options.maxDepth} levels deep`, here());
    return true;
  }

  function leave(matched) {
    depth--;
    return matched;
  }

  function here() {
    return { start: { offset: offset() } };
  }

  function literal(value) {
    return { kind: 'literal', at: offset(), value };
  }
}

Program = _ @Declaration*

// What a prompt takes besides a program: one expression of any kind.
LoneExpression = _ @Expression Semicolon?

// A function that fails to parse must not be tried again as a statement, which would blame it for being nested.
Declaration = Function / Package / !("function" End Identifier) @Statement

Package
  = "package" End name:Identifier OpenBrace functions:Function* CloseBrace Semicolon {
      return { kind: 'package', at: offset(), name, functions };
    }

Function
  = "function" End first:Identifier second:(Scope @Identifier)? parameters:Parameters body:Block {
      return { kind: 'function', at: offset(), namespace: second ? first : undefined, name: second ?? first, parameters, body };
    }

Parameters = OpenParen @PlainVariable|.., Comma| CloseParen

// Statements

Statement = Enter @(@AnyStatement Leave / GiveUp)

// These count how deep the parser is. GiveUp never matches; its "." tells Peggy that a repetition of it must end.
Enter = &{ return enter(); }
Leave = &{ return leave(true); }
GiveUp = &{ return leave(false); } .

AnyStatement = If / Return / For / While / Foreach / Switch / Do / Jump / Datablock / NestedFunction / ExpressionStatement

Block = OpenBrace @Statement* CloseBrace

Body = Block / statement:Statement { return [statement]; }

Test = OpenParen @Expression CloseParen

If
  = branches:Branch|1.., "else" End| otherwise:("else" End @Body)? {
      return { kind: 'if', at: offset(), branches, otherwise: otherwise ?? NONE };
    }

Branch = "if" End test:Test body:Body { return { test, body }; }

Switch
  = "switch" dollar:"$"? End subject:Test OpenBrace cases:Case+ otherwise:("default" End Colon @Statement*)? CloseBrace {
      return { kind: 'switch', at: offset(), comparesText: dollar !== null, subject, cases, otherwise: otherwise ?? NONE };
    }

Case = "case" End values:Expression|1.., "or" End| Colon body:Statement* { return { values, body }; }

For
  = "for" End OpenParen start:Expression? Semicolon test:Expression? Semicolon step:Expression? CloseParen body:Body {
      return { kind: 'loop', at: offset(), start: start ?? undefined, test: test ?? undefined, step: step ?? undefined, testsLast: false, body };
    }

While
  = "while" End test:Test body:Body {
      return { kind: 'loop', at: offset(), start: undefined, test, step: undefined, testsLast: false, body };
    }

Do
  = "do" End body:Body "while" End test:Test Semicolon? {
      return { kind: 'loop', at: offset(), start: undefined, test, step: undefined, testsLast: true, body };
    }

Foreach
  = "foreach" dollar:"$"? End OpenParen variable:PlainVariable "in" End collection:Expression CloseParen body:Body {
      return { kind: 'foreach', at: offset(), overWords: dollar !== null, variable, collection, body };
    }

Jump = kind:("break" / "continue") End Semicolon { return { kind, at: offset() }; }

Return = "return" End value:Expression? Semicolon { return { kind: 'return', at: offset(), value: value ?? undefined }; }

NestedFunction
  = "function" End Identifier {
      error('a function can be declared only at the top level; is a closing brace missing above?');
    }

ExpressionStatement
  = expression:Expression Semicolon {
      if (!hasEffect(expression)) error('this does nothing; a statement must be a call, an assignment or a declaration');
      return { kind: 'expression', at: offset(), expression };
    }

// Objects

// Tribes 2 writes the copy source after the parentheses.
Datablock
  = "datablock" End className:NameOrExpression OpenParen name:Expression inside:CopySource? CloseParen after:CopySource?
    OpenBrace fields:FieldInitializer* CloseBrace Semicolon {
      const at = offset();
      const copySource = inside ?? after ?? undefined;
      const expression = { kind: 'object', at, keyword: 'datablock', className, name, isInternalName: false, copySource, args: NONE, fields, children: NONE };
      return { kind: 'expression', at, expression };
    }

Object
  = keyword:("new" / "singleton") End className:NameOrExpression
    OpenParen name:ObjectName copySource:CopySource? args:(Comma @Expression)* CloseParen
    body:(OpenBrace @FieldInitializer* @(@ChildObject Semicolon)* CloseBrace)? {
      return { kind: 'object', at: offset(), keyword, className, name: name.value ?? undefined, isInternalName: name.isInternal,
        copySource: copySource ?? undefined, args, fields: body?.[0] ?? NONE, children: body?.[1] ?? NONE };
    }

ChildObject = Enter @(@Object Leave / GiveUp)

ObjectName
  = OpenBracket value:Expression? CloseBracket { return { value, isInternal: true }; }
  / value:Expression? { return { value, isInternal: false }; }

CopySource = Colon @Identifier

NameOrExpression = name:Identifier { return literal(name); } / Test

FieldInitializer
  = first:FieldName second:Identifier? indices:Indices? Equals value:Expression Semicolon {
      return { kind: 'fieldInitializer', at: offset(), type: second ? first : undefined, name: second ?? first, indices: indices ?? NONE, value };
    }

FieldName = Identifier / @"datablock" End

// Expressions

Expression = Enter @(@Conditional Leave / GiveUp)

// Unlike C's, Torque's ?: groups to the left.
Conditional
  = head:Operations tail:(Question @Expression Colon @Operations)* {
      return tail.reduce((test, [then, otherwise]) => ({ kind: 'conditional', at: test.at, test, then, otherwise }), head);
    }

Operations = head:Unary tail:(BinaryOperator Unary)* { return tail.length === 0 ? head : groupOperations(head, tail); }

Unary
  = operators:UnaryOperator* operand:Assignment {
      return operators.reduceRight((operand, operator) => ({ kind: 'unary', at: offset(), operator, operand }), operand);
    }

// An assignment can stand wherever its target can, and takes all that follows: `!%a = 1 + 2` is `!(%a = 1 + 2)`.
Assignment
  = target:Suffixed tail:AssignmentTail? {
      if (tail === null) return target;
      if (target.kind !== 'variable' && target.kind !== 'field') error('only a variable or a field can be assigned to');
      if (tail.isList && target.kind !== 'field') error('only a field can be assigned a list');
      return { kind: 'assignment', at: offset(), target, operator: tail.operator, value: tail.value, ignored: tail.ignored ?? NONE };
    }

AssignmentTail
  = operator:StepOperator { return { operator, value: literal(1) }; }
  / operator:CompoundOperator value:Expression { return { operator, value }; }
  / AssignOperator @(
      value:Expression { return { value }; }
      / OpenBrace value:Expression ignored:(Comma @Expression)* CloseBrace { return { value, ignored, isList: true }; }
    )

Suffixed = head:Primary suffixes:Suffix* { return suffixes.length === 0 ? head : applySuffixes(head, suffixes); }

Suffix
  = Dot @Member
  / arrow:Arrow name:NameOrExpression { return { kind: 'child', at: offset(), name, recursive: arrow === '-->' }; }

Member
  = name:Identifier args:Arguments { return { kind: 'methodCall', at: offset(), name, args }; }
  / name:FieldName indices:Indices? { return { kind: 'field', at: offset(), name, indices: indices ?? NONE }; }

Primary = String / Variable / Number / Test / Named / Object / Word / Tag / Assertion / AnonymousFunction

Variable = name:VariableName indices:Indices? { return { kind: 'variable', at: offset(), name, indices: indices ?? NONE }; }

PlainVariable = name:VariableName { return { kind: 'variable', at: offset(), name, indices: NONE }; }

Named
  = name:Identifier call:((Scope @Identifier)? Arguments)? {
      if (call === null) return literal(name);
      const [second, args] = call;
      return { kind: 'call', at: offset(), namespace: second ? name : undefined, name: second ?? name, args };
    }

// "break" is the name of a key.
Word = word:("true" / "false" / "break") End { return literal(word === 'break' ? word : Number(word === 'true')); }

Assertion
  = "assert" End OpenParen test:Expression message:(Comma @String)? CloseParen {
      return { kind: 'assertion', at: offset(), test, message: message?.value };
    }

AnonymousFunction
  = "function" End parameters:Parameters body:Block { return { kind: 'anonymousFunction', at: offset(), parameters, body }; }

Arguments = OpenParen @Expression|.., Comma| CloseParen

Indices = OpenBracket @Expression|1.., Comma| CloseBracket

// Tokens. parse.ts words its messages from these names.

Identifier "a name" = name:$([A-Za-z_] [A-Za-z0-9_]*) !{ return isReservedWord(name); } _ { return name; }

VariableName "a variable" = @$([%$] [A-Za-z_] ([A-Za-z0-9_] / ":"+ [A-Za-z0-9_])*) _

Number "a number"
  = "0" [xX] digits:$[0-9A-Fa-f]+ _ { return literal(parseInt(digits.slice(-8), 16) | 0); }
  / digits:$(([0-9]+ ("." [0-9]+)? / "." [0-9]+) ([eE] [-+]? [0-9]+)?) _ { return literal(Number(digits)); }

String "a string" = '"' text:$([^"\\\r\n]+ / Escape)* ('"' / Unclosed) _ { return literal(collapseEscapes(text)); }

Tag "a string" = "'" text:$([^'\\\r\n]+ / Escape)* ("'" / Unclosed) _ { return { kind: 'tag', at: offset(), text: collapseEscapes(text) }; }

Escape
  = "\\" ([^xc\r\n] / "x" [0-9A-Fa-f]|2| / "c" [0-9rpo])
  / "\\x" { error('\\x must be followed by two hexadecimal digits'); }
  / "\\c" { error('\\c must be followed by a digit, "r", "p" or "o"'); }

Unclosed = "" { error('this string is not closed before the end of the line'); }

BinaryOperator "an operator"
  = @$(
      "@" / [=!$] "=" / "!$=" / "&&" / "||" / "<<" !"=" / ">>" !"=" / "<" !"<" "="? / ">" !">" "="?
      / "+" ![+=] / "-" ![-=>] / "%" ![=A-Za-z_] / [*/&|^] !"=" / ("SPC" / "TAB" / "NL") ![A-Za-z0-9_]
    ) _

UnaryOperator "an expression" = @$("-" !"-" / "!" !"=" / "~") _
StepOperator "an operator" = @(@"+" "+" / @"-" "-" !">") _
CompoundOperator "an operator" = @$([-+*/%&|^] / "<<" / ">>") "=" _
AssignOperator "an operator" = "=" !"=" _
Arrow "an operator" = @("-->" / "->") _
Dot "an operator" = "." ![0-9] _
Scope "an operator" = "::" _
Question "an operator" = "?" _
Equals '"="' = "=" _
Colon '":"' = ":" _
Comma '","' = "," _
Semicolon '";"' = ";" _
OpenParen '"("' = "(" _
CloseParen '")"' = ")" _
OpenBrace '"{"' = "{" _
CloseBrace '"}"' = "}" _
OpenBracket '"["' = "[" _
CloseBracket '"]"' = "]" _

// Follows a keyword.
End = ![A-Za-z0-9_] _

_ "white space" = ([ \t\r\n\v\f]+ / "//" [^\r\n]* / "/*" BlockComment)*

BlockComment
  = ([^*]+ / "*" !"/")* "*/"
  / "" { error('this comment is never closed'); }
