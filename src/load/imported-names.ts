import type { Node, Path } from './babel.js';

/** A name that a file takes from another module. */
export interface ImportedName {
  /** The module, as the file spells it. */
  readonly id: string;
  /** `*` for `export * from`. */
  readonly name: string;
  readonly line: number;
  /** `declared` by an import statement, `destructured` from the module, or read as its `member`. */
  readonly how: 'declared' | 'destructured' | 'member';
  /** Whether the file relies on the value, and does not just pass it on or ask if it is there. */
  readonly isUsed: boolean;
  readonly exportedAs?: readonly string[];
  /** It is a member of the default import, which for `myopic` is the module itself. */
  readonly ofDefault?: boolean;
}

type Note = (imported: ImportedName) => void;

/** Finds them in ES and CommonJS syntax. Imports of types are gone by now, or have no use. */
export function findImportedNames(program: Path, note: Note): void {
  program.traverse({
    ImportDeclaration(declaration) {
      const id = nameOf(declaration.node.source);
      for (const { type, local, imported, loc } of declaration.node.specifiers ?? []) {
        const uses = usesOf(declaration, nameOf(local));
        const ofDefault = type === 'ImportDefaultSpecifier';
        if (type !== 'ImportSpecifier')
          for (const use of uses) noteMembers(use, id, (it) => note({ ...it, ofDefault }));
        if (type === 'ImportNamespaceSpecifier') continue;
        const passedOn = uses.filter(({ parent }) => parent.type === 'ExportSpecifier');
        note({
          id,
          name: ofDefault ? 'default' : nameOf(imported),
          line: loc?.start.line ?? 1,
          how: 'declared',
          isUsed: uses.length > passedOn.length,
          exportedAs: passedOn.map(({ parent }) => nameOf(parent.exported)),
        });
      }
    },
    'ExportNamedDeclaration|ExportAllDeclaration'({ node: { type, source, specifiers = [], loc } }) {
      if (!source) return;
      const common = { id: nameOf(source), line: loc?.start.line ?? 1, how: 'declared', isUsed: false } as const;
      if (type === 'ExportAllDeclaration') note({ ...common, name: '*' });
      for (const { local, exported, loc: own } of specifiers) {
        if (local) note({ ...common, line: own?.start.line ?? 1, name: nameOf(local), exportedAs: [nameOf(exported)] });
      }
    },
    CallExpression(call) {
      const { callee, arguments: [source] = [] } = call.node;
      if (source?.type !== 'StringLiteral') return;
      if (callee?.name === 'require') noteMembers(call, nameOf(source), note);
      if (callee?.type === 'Import' && call.parent.type === 'AwaitExpression')
        noteMembers(call.parentPath, nameOf(source), note);
    },
  });
}

/** Notes what is taken from an expression that stands for a whole module. */
function noteMembers(module: Path, id: string, note: Note): void {
  const { parent, parentPath, key } = module;
  const line = (node: Node): number => node.loc?.start.line ?? 1;
  if (key === 'object' && isLiteralKey(parent, parent.property)) {
    const isWritten = parentPath.key === 'left' && parentPath.parent.type === 'AssignmentExpression';
    if (!isWritten)
      note({ id, name: nameOf(parent.property), line: line(parent), how: 'member', isUsed: !isProbe(parentPath) });
  }
  if (key !== 'init' || !parent.id) return;
  if (parent.id.type === 'Identifier') for (const use of usesOf(module, nameOf(parent.id))) noteMembers(use, id, note);
  for (const property of parent.id.properties ?? []) {
    const target = property.value as Node | undefined;
    if (!isLiteralKey(property, property.key) || target?.type !== 'Identifier') continue;
    const uses = usesOf(module, nameOf(target));
    const isUsed = uses.length > 0 && !uses.some(isProbe);
    note({ id, name: nameOf(property.key), line: line(property), how: 'destructured', isUsed });
  }
}

/** Where a variable that is never reassigned is read, outside types. */
function usesOf({ scope }: Path, variable: string): Path[] {
  const binding = scope.getBinding(variable);
  const isInType = (use: Path): unknown => use.findParent((outer) => outer.isTSType());
  return binding?.constant ? binding.referencePaths.filter((use) => !isInType(use)) : [];
}

/** Whether an expression is only asked if it is there, as in `typeof x`, `x ?? y`, `x?.y` or `if (x)`. */
function isProbe({ key, parent }: Path): boolean {
  if (parent.type === 'UnaryExpression') return parent.operator === 'typeof' || parent.operator === '!';
  if (parent.type === 'BinaryExpression') return [parent.left, parent.right].some((side) => side?.name === 'undefined');
  return key === 'test' || (key === 'left' && parent.type === 'LogicalExpression') || parent.optional === true;
}

function isLiteralKey({ computed }: Node, key: Node | undefined): boolean {
  return key?.type === 'StringLiteral' || (key?.type === 'Identifier' && !computed);
}

function nameOf(node: Node | undefined): string {
  return node?.name ?? (node?.value as string);
}
