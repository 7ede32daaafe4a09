// The little of Babel's plugin interface that is used here; jiti bundles Babel without its types.

type Child =
  | 'body'
  | 'object'
  | 'key'
  | 'id'
  | 'source'
  | 'local'
  | 'imported'
  | 'exported'
  | 'callee'
  | 'property'
  | 'left'
  | 'right';

export interface Node extends Readonly<Partial<Record<Child, Node>>> {
  readonly type: string;
  readonly name?: string;
  readonly value?: Node | string;
  readonly operator?: string;
  readonly computed?: boolean;
  readonly optional?: boolean;
  readonly specifiers?: readonly Node[];
  readonly properties?: readonly Node[];
  readonly arguments?: readonly Node[];
  readonly loc?: { readonly start: { readonly line: number } };
}

export interface Path {
  readonly node: Node;
  readonly parent: Node;
  readonly parentPath: Path;
  /** The field of the parent that holds the node. */
  readonly key: string | number;
  readonly scope: {
    generateUid(name: string): string;
    getBinding(name: string): { readonly constant: boolean; readonly referencePaths: Path[] } | undefined;
  };
  get(key: string): Path;
  findParent(test: (outer: Path) => boolean): Path | null;
  isTSType(): boolean;
  evaluate(): { readonly value?: unknown };
  skip(): void;
  ensureBlock(): void;
  insertBefore(node: Node): void;
  unshiftContainer(key: string, node: Node): void;
  replaceWith(node: Node): void;
  matchesPattern(pattern: string): boolean;
  traverse(visitor: Visitor): void;
}

export type Visitor = Record<string, (path: Path) => void>;

export interface Babel {
  readonly template: Record<'statement' | 'expression', { ast(code: string): Node }>;
}
