import type { Landmark } from '../model/algorithm/origin.js';
import type { Babel, Node, Path, Visitor } from './babel.js';
import { findImportedNames, type ImportedName } from './imported-names.js';
import { findSuspicions, type Suspicion } from './suspicions.js';

/** The name under which an instrumented file finds the guards. */
export const GUARDS = '__myopicGuards';

/** A Babel plugin that guards loops, `Math.random` and `process.exit`, and reports imports, landmarks and suspicions. */
export function instrument(
  note: (landmark: Landmark, line: number) => void,
  noteImport: (imported: ImportedName) => void,
  suspect: (suspicion: Suspicion, line: number) => void,
): (babel: Babel) => { visitor: Visitor } {
  return ({ template }) => {
    const visitor: Visitor = {
      Loop(loop) {
        const [turns, watch] = ['turns', 'watch'].map((name) => loop.scope.generateUid(name));
        loop.ensureBlock();
        const tick = `if ((++${turns} & 15) === 0) ${watch} = ${GUARDS}.loop(${turns}, ${watch});`;
        loop.get('body').unshiftContainer('body', template.statement.ast(tick));
        counters.push([loop, template.statement.ast(`var ${turns} = 0, ${watch} = void 0;`)]);
      },
      MemberExpression(member) {
        const isRandom = member.matchesPattern('Math.random') && !member.scope.getBinding('Math');
        if (isRandom || member.matchesPattern('process.exit')) {
          member.get('object').replaceWith(template.expression.ast(GUARDS));
        }
      },
      'ObjectMember|ClassMethod|ClassProperty'({ node: { key, value, loc } }) {
        const name = key?.name ?? key?.value;
        const rule = name === 'rule' && typeof value === 'object' ? value.value : undefined;
        if (loc && typeof rule === 'string') note(`rule ${rule}`, loc.start.line);
        if (loc && (name === 'decide' || name === 'initial')) note(name, loc.start.line);
        if (loc && typeof name === 'string') note(`key ${name}`, loc.start.line);
      },
    };
    const counters: [loop: Path, declaration: Node][] = [];
    return {
      visitor: {
        Program(program) {
          findImportedNames(program, noteImport);
          findSuspicions(program, suspect);
          program.traverse(visitor);
          // Afterward, since an insertion can make Babel visit a loop twice.
          for (const [loop, declaration] of counters.splice(0).reverse()) labeled(loop).insertBefore(declaration);
        },
      },
    };
  };
}

/** A statement with its labels, from which it must not be parted. */
function labeled(statement: Path): Path {
  return statement.parentPath.node.type === 'LabeledStatement' ? labeled(statement.parentPath) : statement;
}
