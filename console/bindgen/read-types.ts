/** Maps TypeScript annotations to script types. It reads the source, as the checker sees `Int` as `number`. */
import { fileURLToPath } from 'node:url';
import {
  Node,
  SyntaxKind,
  type ClassDeclaration,
  type InterfaceDeclaration,
  type TypeAliasDeclaration,
  type TypeNode,
} from 'ts-morph';
import { boolType, floatType, textType } from '../base/plain-types.js';
import type { Import, TypeModel } from './model.js';
import { BindingError, readTag } from './tags.js';

export const PLAIN_TYPES_FILE = fileURLToPath(new URL('../base/plain-types.ts', import.meta.url));
export const SCRIPT_TYPES_FILE = fileURLToPath(new URL('../runtime/script-types.ts', import.meta.url));

const KEYWORD_TYPES: ReadonlyMap<SyntaxKind, TypeModel> = new Map([
  [SyntaxKind.StringKeyword, builtIn(textType.name, 'textType')],
  [SyntaxKind.NumberKeyword, builtIn(floatType.name, 'floatType')],
  [SyntaxKind.BooleanKeyword, builtIn(boolType.name, 'boolType')],
]);

function builtIn(name: string, converter: string): TypeModel {
  return { kind: 'value', name, converter: { name: converter, file: PLAIN_TYPES_FILE } };
}

export function importOf(declaration: Node & { getName(): string | undefined }): Import {
  const name = declaration.getName() ?? '';
  if (!Node.isExportable(declaration) || !declaration.hasExportKeyword()) {
    throw new BindingError(declaration, `${name} must be exported, so that its binding can import it`);
  }
  return { name, file: declaration.getSourceFile().getFilePath() };
}

/** The declaration that a name refers to, following imports. */
export function declarationOf(name: Node): Node | undefined {
  const symbol = name.getSymbol();
  return (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations()[0];
}

/** The service that a parameter asks for, if it asks for one. */
export function readService(annotation: TypeNode | undefined): Import | undefined {
  const declaration = Node.isTypeReference(annotation) ? declarationOf(annotation.getTypeName()) : undefined;
  return Node.isClassDeclaration(declaration) && readTag(declaration, 'service') ? importOf(declaration) : undefined;
}

export function readReturnType(owner: Node, annotation: TypeNode | undefined): TypeModel | undefined {
  return annotation?.getKind() === SyntaxKind.VoidKeyword ? undefined : readType(owner, annotation);
}

export function readType(owner: Node, annotation: TypeNode | undefined): TypeModel {
  if (!annotation) throw new BindingError(owner, 'what scripts can see needs a type annotation');
  const type = tryReadType(annotation);
  if (!type) throw new BindingError(annotation, `the type ${annotation.getText()} cannot be converted for scripts`);
  return type;
}

function tryReadType(annotation: TypeNode): TypeModel | undefined {
  if (Node.isParenthesizedTypeNode(annotation)) return tryReadType(annotation.getTypeNode());
  if (Node.isUnionTypeNode(annotation)) {
    const [only, ...others] = annotation
      .getTypeNodes()
      .filter((member) => member.getKind() !== SyntaxKind.UndefinedKeyword);
    const type = only && others.length === 0 ? tryReadType(only) : undefined;
    return type?.kind === 'object' ? { ...type, isOptional: true } : undefined;
  }
  if (!Node.isTypeReference(annotation)) return KEYWORD_TYPES.get(annotation.getKind());

  const [argument] = annotation.getTypeArguments();
  if (argument && annotation.getTypeName().getText() === 'Readonly') return tryReadType(argument);
  const named = declarationOf(annotation.getTypeName());
  const declaration = Node.isInterfaceDeclaration(named) ? implementationOf(named) : named;
  if (Node.isTypeAliasDeclaration(declaration)) return readAlias(declaration);
  if (!(Node.isEnumDeclaration(declaration) || Node.isClassDeclaration(declaration))) return undefined;
  if (!readTag(declaration, 'script')) return undefined;
  const imported = importOf(declaration);
  return Node.isEnumDeclaration(declaration)
    ? { kind: 'enum', name: imported.name, declaration: imported }
    : { kind: 'object', name: imported.name, declaration: imported, isOptional: false };
}

/** The class that an interface's tag names. Code that cannot import a class uses such an interface in its place. */
function implementationOf(declaration: InterfaceDeclaration): ClassDeclaration | undefined {
  const [className] = readTag(declaration, 'script') ?? [];
  if (className === undefined) return undefined;
  const files = declaration.getProject().getSourceFiles();
  return files.map((file) => file.getClass(className)).find((found) => found !== undefined);
}

/** The alias's tag names its converter, and the first string in the converter is the name that scripts see. */
function readAlias(alias: TypeAliasDeclaration): TypeModel | undefined {
  const [converter] = readTag(alias, 'script') ?? [];
  if (converter === undefined) return undefined;
  const file = alias.getSourceFile();
  const name = file
    .getVariableDeclaration(converter)
    ?.getInitializer()
    ?.getFirstDescendantByKind(SyntaxKind.StringLiteral);
  if (!name && !file.isDeclarationFile())
    throw new BindingError(alias, `this file does not declare the converter ${converter}`);
  return {
    kind: 'value',
    name: name?.getLiteralText() ?? alias.getName(),
    converter: { name: converter, file: file.getFilePath() },
  };
}
