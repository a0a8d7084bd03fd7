/** Copies the members of engine/api/released into the shipped types of the classes that they extend. */
import { Node, Project, Scope, SyntaxKind, ts, type ClassDeclaration, type SourceFile } from 'ts-morph';
import { declarationOf } from '../../console/bindgen/read-types.js';

const SOURCES = ['members', 'member-types'].map((name) => `engine/api/released/${name}.d.ts`);

interface Edit {
  readonly file: SourceFile;
  readonly change: ts.TextChange;
}

/**
 * Declaration merging cannot do this: it can neither change a member's type nor add a protected one.
 * @param folder Holds the declaration files, which are edited in place.
 */
export async function restoreReleasedMembers(folder: string): Promise<void> {
  const project = new Project({
    skipLoadingLibFiles: true,
    compilerOptions: { moduleResolution: ts.ModuleResolutionKind.Bundler, noLib: true, types: [] },
  });
  const classes = project.addSourceFilesAtPaths(`${folder}/**/*.d.ts`).flatMap((file) => file.getClasses());
  const lenders = SOURCES.flatMap((path) => project.getSourceFileOrThrow(`${folder}/${path}`).getClasses());
  const edits = lenders.flatMap((lender) => editsFor(lender, classes));
  for (const file of new Set(edits.map((edit) => edit.file))) {
    const changes = edits.filter((edit) => edit.file === file).map(({ change }) => change);
    const text = changes
      .sort((a, b) => b.span.start - a.span.start)
      .reduce((old, { span, newText }) => splice(old, span, newText), file.getFullText());
    await project.getFileSystem().writeFile(file.getFilePath(), text);
  }
}

function editsFor(lender: ClassDeclaration, classes: readonly ClassDeclaration[]): Edit[] {
  const target = baseOf(lender);
  if (!target) throw new Error(`${lender.getName() ?? ''} must extend the class that gets its members`);
  const file = target.getSourceFile();
  return lender.getInstanceMembers().flatMap((member) => {
    const old = target.getInstanceMember(member.getName());
    const span = old ? { start: old.getPos(), length: old.getFullWidth() } : { start: target.getEnd() - 1, length: 0 };
    const edits = [{ file, change: { span, newText: `${textWithImports(member, file)}\n` } }];
    if (member.getScope() !== Scope.Protected) return edits;
    // A subclass may not override a public member with a protected one, so the engine's own must stay protected too.
    const overrides = classes
      .filter((other) => other !== lender && other.getInstanceMember(member.getName()) && descends(other, target))
      .map((other) => other.getInstanceMemberOrThrow(member.getName()))
      .filter((override) => override.getScope() === Scope.Public);
    return [...edits, ...overrides.map(makeProtected)];
  });
}

function makeProtected(member: Node): Edit {
  const span = { start: member.getStart(), length: 0 };
  return { file: member.getSourceFile(), change: { span, newText: 'protected ' } };
}

/** A member's text, with each imported type written as `import("...").Name` so that it resolves in another file. */
function textWithImports(member: Node, destination: SourceFile): string {
  const names = member.getDescendantsOfKind(SyntaxKind.TypeReference).map((reference) => reference.getTypeName());
  return names.reduceRight((text, name) => {
    const home = declarationOf(name)?.getSourceFile();
    if (!home || home === destination) return text;
    const specifier = `${destination.getRelativePathTo(home.getFilePath()).replace(/\.d\.ts$/, '')}.js`;
    const span = { start: name.getStart() - member.getPos(), length: 0 };
    return splice(text, span, `import("${specifier.startsWith('../') ? '' : './'}${specifier}").`);
  }, member.getFullText());
}

function baseOf(declaration: ClassDeclaration): ClassDeclaration | undefined {
  const name = declaration.getExtends()?.getExpression();
  const base = name && declarationOf(name);
  return Node.isClassDeclaration(base) ? base : undefined;
}

function descends(declaration: ClassDeclaration, ancestor: ClassDeclaration): boolean {
  const base = baseOf(declaration);
  return base !== undefined && (base === ancestor || descends(base, ancestor));
}

function splice(text: string, { start, length }: ts.TextSpan, insertion: string): string {
  return text.slice(0, start) + insertion + text.slice(start + length);
}
