// TorqueScript, as Torque3D 3.10 accepts it, with the default parameter values that Torque3D added after 4.0.3.
// The actions build the tree described in ast.ts.
//
// Every token rule consumes the white space after it, and alternatives differ within their first token,
// so parse time is linear in the size of the file. Given `options.problems`, the parser recovers from errors
// and lists them there: see the last rules.

{{
import { collapseEscapes } from '../base/escapes.js';
import { applySuffixes, groupOperations, hasEffect, isReservedWord } from './tree-builders.js';

const NONE = Object.freeze([]);
// Peggy counts the braces in code, even those in a string.
const CLOSE_BRACE = { type: 'literal', text: '\x7d' };
}}

{
  const { problems } = options;
  // For each offset that follows white space or a comment, where the token before it ended.
  const tokenEnds = new Int32Array(input.length + 1);
  let depth = 0;
  let nodeCount = 0;

  // Called once for each node, so it also enforces the limit on their number.
  function end() {
    if (++nodeCount > options.maxNodes) error(`the script has more than ${options.maxNodes} expressions and statements; split it up`, here());
    return tokenEnds[peg$currPos] || peg$currPos;
  }

  function hasErrorFrom(start) {
    return problems.at(-1)?.offset >= start;
  }

  function complain(message) {
    if (!problems) error(message);
    if (!hasErrorFrom(offset())) problems.push({ offset: offset(), message });
  }

  // Lists the farthest failure, as Peggy would have thrown it, unless the code from `start` on has an error already.
  function recover(start) {
    if (!hasErrorFrom(start)) problems.push({ offset: peg$maxFailPos, expected: peg$maxFailExpected });
    peg$maxFailPos = peg$currPos;
    peg$maxFailExpected = [];
    return true;
  }

  function flatten(items) {
    return problems ? items.flat() : items;
  }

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
    return { kind: 'literal', at: offset(), start: offset(), end: end(), value };
  }
}

Program = _ items:(Declaration / Recovering @(BrokenFunction / BrokenStatement / StrayBrace))* { return flatten(items); }

// What a prompt takes besides a program: one expression of any kind.
LoneExpression = _ @Expression Semicolon?

// A function that fails to parse must not be tried again as a statement, which would blame it for being nested.
Declaration = Function / Package / !("function" End Identifier) @Statement

Package
  = "package" End name:Identifier OpenBrace functions:(Function / Recovering @(BrokenFunction / !Package @Skipped))* BlockEnd StatementEnd {
      return { kind: 'package', at: offset(), start: offset(), end: end(), name, functions: flatten(functions) };
    }

Function
  = "function" End first:Identifier second:(Scope @Identifier)? parameters:Parameters body:Block {
      return { kind: 'function', at: offset(), start: offset(), end: end(), namespace: second ? first : undefined, name: second ?? first, parameters, body };
    }

Parameters = OpenParen @Parameter|.., Comma| CloseParen

// "?" marks a parameter as optional. It changes nothing, since a call may leave out any argument.
Parameter
  = variable:PlainVariable Question? defaultValue:(AssignOperator @Expression)? {
      return { ...variable, defaultValue: defaultValue ?? undefined };
    }

// Statements

Statement = Enter @(@AnyStatement Leave / GiveUp)

// These count how deep the parser is. GiveUp never matches; its "." tells Peggy that a repetition of it must end.
Enter = &{ return enter(); }
Leave = &{ return leave(true); }
GiveUp = &{ return leave(false); } .

AnyStatement = If / Return / For / While / Foreach / Switch / Do / Jump / Datablock / NestedFunction / ExpressionStatement

Block = OpenBrace items:(Statement / Recovering !TopLevelWord @BrokenStatement)* BlockEnd { return flatten(items); }

Body = Block / statement:Statement { return [statement]; }

Test = OpenParen @Expression CloseParen

If
  = branches:Branch|1.., "else" End| otherwise:("else" End @Body)? {
      return { kind: 'if', at: offset(), start: offset(), end: end(), branches, otherwise: otherwise ?? NONE };
    }

Branch = "if" End test:Test body:Body { return { test, body }; }

Switch
  = "switch" dollar:"$"? End subject:Test OpenBrace cases:Case+ otherwise:("default" End Colon @CaseBody)? BlockEnd {
      return { kind: 'switch', at: offset(), start: offset(), end: end(), comparesText: dollar !== null, subject, cases, otherwise: otherwise ?? NONE };
    }

Case = "case" End values:Expression|1.., "or" End| Colon body:CaseBody { return { values, body }; }

CaseBody = items:(Statement / Recovering !(TopLevelWord / ("case" / "default") End) @BrokenStatement)* { return flatten(items); }

For
  = "for" End OpenParen init:Expression? Semicolon test:Expression? Semicolon step:Expression? CloseParen body:Body {
      return { kind: 'loop', at: offset(), start: offset(), end: end(), init: init ?? undefined, test: test ?? undefined, step: step ?? undefined, testsLast: false, body };
    }

While
  = "while" End test:Test body:Body {
      return { kind: 'loop', at: offset(), start: offset(), end: end(), init: undefined, test, step: undefined, testsLast: false, body };
    }

Do
  = "do" End body:Body "while" End test:Test Semicolon? {
      return { kind: 'loop', at: offset(), start: offset(), end: end(), init: undefined, test, step: undefined, testsLast: true, body };
    }

Foreach
  = "foreach" dollar:"$"? End OpenParen variable:PlainVariable "in" End collection:Expression CloseParen body:Body {
      return { kind: 'foreach', at: offset(), start: offset(), end: end(), overWords: dollar !== null, variable, collection, body };
    }

Jump = kind:("break" / "continue") End StatementEnd { return { kind, at: offset(), start: offset(), end: end() }; }

Return = "return" End value:Expression? StatementEnd { return { kind: 'return', at: offset(), start: offset(), end: end(), value: value ?? undefined }; }

NestedFunction
  = !Recovering "function" End Identifier {
      error('a function can be declared only at the top level; is a closing brace missing above?');
    }

ExpressionStatement
  = expression:Expression StatementEnd {
      if (!hasEffect(expression)) complain('this does nothing; a statement must be a call, an assignment or a declaration');
      return { kind: 'expression', at: offset(), start: offset(), end: end(), expression };
    }

// Objects

// Tribes 2 writes the copy source after the parentheses.
Datablock
  = expression:DatablockObject StatementEnd { return { kind: 'expression', at: offset(), start: offset(), end: end(), expression }; }

DatablockObject
  = "datablock" End className:NameOrExpression OpenParen name:Expression inside:CopySource? CloseParen after:CopySource?
    OpenBrace fields:Fields BlockEnd {
      return { kind: 'object', at: offset(), start: offset(), end: end(), keyword: 'datablock', className, name, isInternalName: false,
        copySource: inside ?? after ?? undefined, args: NONE, fields, children: NONE };
    }

Object
  = keyword:("new" / "singleton") End className:NameOrExpression
    OpenParen name:ObjectName copySource:CopySource? args:(Comma @Expression)* CloseParen
    body:(OpenBrace @Fields @Children BlockEnd)? {
      return { kind: 'object', at: offset(), start: offset(), end: end(), keyword, className, name: name.value ?? undefined, isInternalName: name.isInternal,
        copySource: copySource ?? undefined, args, fields: body?.[0] ?? NONE, children: body?.[1] ?? NONE };
    }

Fields = items:(FieldInitializer / Recovering !(TopLevelWord / ("new" / "singleton") End) @Skipped)* { return flatten(items); }

Children = items:(@ChildObject StatementEnd / Recovering !TopLevelWord @Skipped)* { return flatten(items); }

ChildObject = Enter @(@Object Leave / GiveUp)

ObjectName
  = OpenBracket value:Expression? CloseBracket { return { value, isInternal: true }; }
  / value:Expression? { return { value, isInternal: false }; }

CopySource = Colon @Identifier

NameOrExpression = name:Identifier { return literal(name); } / Parenthesized

FieldInitializer
  = first:FieldName second:Identifier? indices:Indices? Equals value:Expression StatementEnd {
      return { kind: 'fieldInitializer', at: offset(), start: offset(), end: end(), type: second ? first : undefined, name: second ?? first, indices: indices ?? NONE, value };
    }

FieldName = Identifier / @"datablock" End

// Expressions

Expression = Enter @(@Conditional Leave / GiveUp)

// Unlike C's, Torque's ?: groups to the left.
Conditional
  = head:Operations tail:(Question @Expression Colon @Operations)* {
      return tail.reduce((test, [then, otherwise]) => ({ kind: 'conditional', at: test.at, start: test.start, end: otherwise.end, test, then, otherwise }), head);
    }

Operations = head:Unary tail:(BinaryOperator Unary)* { return tail.length === 0 ? head : groupOperations(head, tail); }

Unary
  = operators:(operator:UnaryOperator { return [operator, offset(), end()]; })* operand:Assignment {
      return operators.reduceRight((operand, [operator, at]) => ({ kind: 'unary', at, start: at, end: operand.end, operator, operand }), operand);
    }

// An assignment can stand wherever its target can, and takes all that follows: `!%a = 1 + 2` is `!(%a = 1 + 2)`.
Assignment
  = target:Suffixed tail:AssignmentTail? {
      if (tail === null) return target;
      if (target.kind !== 'variable' && target.kind !== 'field') {
        complain('only a variable or a field can be assigned to');
        return tail.value;
      }
      if (tail.isList && target.kind !== 'field') complain('only a field can be assigned a list');
      return { kind: 'assignment', at: offset(), start: offset(), end: end(), target, operator: tail.operator, value: tail.value, ignored: tail.ignored ?? NONE };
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
  / arrow:Arrow name:NameOrExpression { return { kind: 'child', at: offset(), start: offset(), end: end(), name, recursive: arrow === '-->' }; }

Member
  = name:Identifier args:Arguments { return { kind: 'methodCall', at: offset(), start: offset(), end: end(), name, args }; }
  / name:FieldName indices:Indices? { return { kind: 'field', at: offset(), start: offset(), end: end(), name, indices: indices ?? NONE }; }

Primary = String / Variable / Number / Parenthesized / Named / Object / Word / Tag / Assertion / AnonymousFunction

Parenthesized = inner:Test { return { ...inner, start: offset(), end: end() }; }

Variable = name:VariableName indices:Indices? { return { kind: 'variable', at: offset(), start: offset(), end: end(), name, indices: indices ?? NONE }; }

PlainVariable = name:VariableName { return { kind: 'variable', at: offset(), start: offset(), end: end(), name, indices: NONE }; }

Named
  = name:Identifier call:((Scope @Identifier)? Arguments)? {
      if (call === null) return literal(name);
      const [second, args] = call;
      return { kind: 'call', at: offset(), start: offset(), end: end(), namespace: second ? name : undefined, name: second ?? name, args };
    }

// "break" is the name of a key.
Word = word:("true" / "false" / "break") End { return literal(word === 'break' ? word : Number(word === 'true')); }

Assertion
  = "assert" End OpenParen test:Expression message:(Comma @String)? CloseParen {
      return { kind: 'assertion', at: offset(), start: offset(), end: end(), test, message: message?.value };
    }

AnonymousFunction
  = "function" End parameters:Parameters body:Block { return { kind: 'anonymousFunction', at: offset(), start: offset(), end: end(), parameters, body }; }

Arguments = OpenParen @Expression|.., Comma| CloseParen

Indices = OpenBracket @Expression|1.., Comma| CloseBracket

// Tokens. parse.ts words its messages from these names.

Identifier "a name" = name:$([A-Za-z_] [A-Za-z0-9_]*) !{ return isReservedWord(name); } _ { return name; }

VariableName "a variable" = @$([%$] [A-Za-z_] ([A-Za-z0-9_] / ":"+ [A-Za-z0-9_])*) _

Number "a number"
  = "0" [xX] digits:$[0-9A-Fa-f]+ _ { return literal(parseInt(digits.slice(-8), 16) | 0); }
  / digits:$(([0-9]+ ("." [0-9]+)? / "." [0-9]+) ([eE] [-+]? [0-9]+)?) _ { return literal(Number(digits)); }

String "a string" = '"' text:$([^"\\\r\n]+ / Escape)* ('"' / Unclosed) _ { return literal(collapseEscapes(text)); }

Tag "a string" = "'" text:$([^'\\\r\n]+ / Escape)* ("'" / Unclosed) _ { return { kind: 'tag', at: offset(), start: offset(), end: end(), text: collapseEscapes(text) }; }

Escape
  = "\\" ([^xc\r\n] / "x" [0-9A-Fa-f]|2| / "c" [0-9rpo])
  / "\\x" { complain('\\x must be followed by two hexadecimal digits'); }
  / "\\c" { complain('\\c must be followed by a digit, "r", "p" or "o"'); }

Unclosed = "" { complain('this string is not closed before the end of the line'); }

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

_ "white space" = (([ \t\r\n\v\f]+ / "//" [^\r\n]* / "/*" BlockComment)+ { tokenEnds[peg$currPos] = offset(); })?

BlockComment
  = ([^*]+ / "*" !"/")* "*/"
  / .* { complain('this comment is never closed'); }

// Recovery. Each of these rules is tried only where the script is certain to be wrong. Those that skip code have a
// name, since Peggy does not count what fails inside a named rule towards the farthest failure.

Recovering = &{ return problems; }

// A missing ";" is assumed at the end of a line or of a block.
StatementEnd
  = Semicolon
  / Recovering &{ return peg$maxFailPos === offset(); }
    (&"}" / !. / &{ return /[\r\n]/.test(input.slice(end(), offset())); }) &{ return recover(end()); }

// A missing "}" is assumed where the top level goes on.
BlockEnd
  = CloseBrace
  / Recovering &(!. / TopLevelWord) { if (!hasErrorFrom(end())) problems.push({ offset: offset(), expected: [CLOSE_BRACE] }); }

TopLevelWord = ("function" / "package") End Identifier

// With a wrong head, a function and a control statement still keep the code in their braces.
BrokenFunction
  = "function" End first:Identifier second:(Scope @Identifier)? BrokenHead body:Block {
      return { kind: 'function', at: offset(), start: offset(), end: end(), namespace: second ? first : undefined, name: second ?? first, parameters: NONE, body };
    }

BrokenStatement
  = ("if" / "while" / "foreach" / "for") "$"? End BrokenHead body:Block otherwise:("else" End @Body)? { return [...body, ...(otherwise ?? NONE)]; }
  / Skipped

BrokenHead "code" = &"(" ([^{}"'\r\n] / SkippedString)* _ &"{" { recover(offset()); }

// Up to the end of a statement, of a pair of braces, or of a line with an open string. It yields no node.
Skipped "code" = (SkippedEnd / SkippedToken (!TopLevelWord SkippedToken)* SkippedEnd?) { recover(offset()); return NONE; }

SkippedEnd = SkippedOpenString / SkippedBraces Semicolon? / Semicolon

StrayBrace "code" = "}" _ Semicolon? { recover(offset()); return NONE; }

SkippedToken = !SkippedOpenString (SkippedString / [%$]? [A-Za-z0-9_]+ / [^;{}]) _
SkippedString = '"' ([^"\\\r\n] / "\\" [^\r\n])* '"' / "'" ([^'\\\r\n] / "\\" [^\r\n])* "'"
SkippedOpenString = !SkippedString ["'] [^\r\n]* _
SkippedBraces = OpenBrace Enter (SkippedEnd / !TopLevelWord SkippedToken)* Leave CloseBrace?
