import { InputError } from '../base/errors.js';
import type { ImportedName } from './imported-names.js';

/** What an import gave, and the file behind it if that is one of the user's. */
export interface Supplier {
  readonly exports: unknown;
  readonly file?: string;
}

/** Compiled to CommonJS, an import that does not exist would be `undefined`, and every comparison with it false. */
export class ImportCheck {
  /** By the file that imports. */
  readonly names = new Map<string, ImportedName[]>();
  readonly #suppliers = new Map<string, Supplier>();

  supplied(importer: string, id: string, supplier: Supplier): void {
    this.#suppliers.set(`${importer}\0${id}`, supplier);
  }

  /**
   * Throws for the first missing name that a file relies on, and returns warnings for the others, which a correct
   * algorithm may have. Call it once the files have run, since they may import each other.
   */
  run(isUnfinished: (file: string) => boolean): string[] {
    const warnings = new Set<string>();
    for (const [importer, names] of this.names) {
      for (const imported of names) {
        const supplier = this.#supplierOf(importer, imported);
        if (!supplier || (supplier.file && isUnfinished(supplier.file))) continue;
        const flaw = this.#flawOf(importer, imported);
        if (flaw === undefined) continue;
        if (imported.isUsed && !mayBeOptional(imported, supplier)) throw new InputError(flaw);
        // TypeScript passes a type on in the syntax of a value.
        const mayBeType = /\.[cm]?ts$/.test(importer) && (imported.exportedAs?.length ?? 0) > 0;
        if (imported.isUsed || (imported.how === 'declared' && !mayBeType)) warnings.add(flaw);
      }
    }
    return [...warnings];
  }

  #supplierOf(importer: string, { id }: ImportedName): Supplier | undefined {
    return this.#suppliers.get(`${importer}\0${id}`);
  }

  /** Follows a name through the files that pass it on, to the line that asks for what is not there. */
  #flawOf(importer: string, imported: ImportedName): string | undefined {
    const { id, name, line, how, ofDefault } = imported;
    const supplier = this.#supplierOf(importer, imported);
    if (!supplier || name === '*' || (ofDefault && id !== 'myopic')) return undefined;
    const exports = Object(supplier.exports);
    if (name === 'default' && how === 'declared' && !exports.__esModule) return undefined;
    if (name in exports) return this.#flawBehind(supplier, name, new Set());
    const lowered = name.toLowerCase();
    const similar = Object.keys(exports)
      .filter(
        (key) => key.length > 2 && (lowered.startsWith(key.toLowerCase()) || key.toLowerCase().startsWith(lowered)),
      )
      .sort((a, b) => Math.abs(a.length - name.length) - Math.abs(b.length - name.length))[0];
    const hint = similar ? `did you mean "${similar}"?` : 'is the name imported from the right place?';
    return `${importer}:${line}: "${id}" has no export "${name}"; ${hint}`;
  }

  #flawBehind({ file, exports }: Supplier, name: string, seen: Set<string>): string | undefined {
    if (!file || seen.has(file)) return undefined;
    seen.add(file);
    const names = this.names.get(file) ?? [];
    const passedOn = names.find(({ exportedAs }) => exportedAs?.includes(name));
    if (Object(exports)[name] !== undefined) return undefined;
    if (passedOn) return this.#flawOf(file, passedOn);
    return names
      .flatMap((imported) => (imported.name === '*' && this.#supplierOf(file, imported)) || [])
      .map((supplier) => this.#flawBehind(supplier, name, seen))
      .find(Boolean);
  }
}

/** A field of data or of a CommonJS object may be left out on purpose, or set later. */
function mayBeOptional({ id, how }: ImportedName, { exports, file }: Supplier): boolean {
  if (how === 'declared' || id === 'myopic' || Object(exports).__esModule) return false;
  return how === 'member' || file?.endsWith('.json') === true;
}
