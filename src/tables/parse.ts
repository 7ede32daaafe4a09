import { counted } from '../base/text.js';
import { HEADER_KEYS, Header, headerKey } from './header.js';
import { NO_RULE } from './no-rule.js';
import { ARROW, parseRule, RULE_FORM, type RuleText } from './rule.js';
import { parseStarts } from './start-conditions.js';
import type { Rule, Table, Vocabulary } from './table.js';
import { endOf, errorAt, linesOf, quoted, type Span, slice } from './words.js';

/** Reads the text of a `.rules` file. Whatever it does not understand is an error, with a line and a column. */
export function parseTable(text: string, defaultName = 'table'): Table {
  const lines = linesOf(text);
  const { header, ruleTexts } = sortLines(lines);
  const vocabulary = { colors: header.colors(), model: header.model() };
  const graph = header.graph();
  const properties = header.properties();
  const starts = parseStarts(header, vocabulary);
  if (ruleTexts.length === 0) throw errorAt(endOf(lines[lines.length - 1]), `the table has no rules; ${RULE_FORM}`);
  return {
    name: header.text('name') ?? defaultName,
    description: header.text('description'),
    ...vocabulary,
    only: graph === 'grid' ? undefined : graph,
    properties,
    starts,
    ...parseRules(ruleTexts, vocabulary, header.visibility()),
  };
}

function sortLines(lines: readonly Span[]): { header: Header; ruleTexts: RuleText[] } {
  const header = new Header();
  const ruleTexts: RuleText[] = [];
  /** The rule whose arrow is yet to come. */
  let open: RuleText | undefined;
  for (const line of lines) {
    const colon = line.text.search(/:|(?<![<>=])=(?![=>])/);
    if (colon < 0) {
      if (!open)
        throw errorAt(
          line,
          `${quoted(line)} is neither "KEY: VALUE" nor a rule; ${RULE_FORM}, and a comment starts with "#"`,
        );
      open.lines.push(line);
    } else {
      const [name, value] = [slice(line, 0, colon), slice(line, colon + 1)];
      const key = headerKey(name);
      const isRule = key
        ? /^\S+ +sees\b/i.test(value.text) && ARROW.test(value.text)
        : /\bsees\b/i.test(value.text) || ARROW.test(value.text);
      open = isRule ? { name, lines: [value] } : undefined;
      if (open) ruleTexts.push(open);
      else if (key) header.add(key, name, value);
      else
        throw errorAt(
          name,
          `${quoted(name)} is no rule, since "sees" and "->" do not follow, and none of ${HEADER_KEYS.join(', ')}`,
        );
    }
    if (ARROW.test(line.text)) open = undefined;
  }
  return { header, ruleTexts };
}

function parseRules(
  texts: readonly RuleText[],
  vocabulary: Vocabulary,
  declared: number | undefined,
): Pick<Table, 'rules' | 'visibility'> {
  const rules = new Map<string, Rule>();
  let visibility = declared;
  for (const text of texts) {
    const { name } = text;
    if (name.text === '' || name.text === NO_RULE) throw errorAt(name, `a rule needs a name of its own; ${RULE_FORM}`);
    const twin = rules.get(name.text);
    if (twin) throw errorAt(name, `the rule ${quoted(name)} is named twice; the first is on line ${twin.line}`);
    const [rule, radius] = parseRule(text, vocabulary, declared);
    // Unless the header vouches for them, patterns of one cell or of unequal sizes have most likely lost cells.
    if (declared === undefined && radius === 0)
      throw errorAt(
        name,
        `rule ${name.text} has only one cell; part cells by spaces, or give "visibility:" in the header`,
      );
    visibility ??= radius;
    if (declared === undefined && radius !== visibility)
      throw errorAt(
        name,
        `rule ${name.text} sees ${counted(radius, 'hop')} and rule ${texts[0].name.text} sees ${visibility}; if that is meant, write "visibility: ${Math.max(radius, visibility)}" in the header`,
      );
    rules.set(name.text, rule);
  }
  return { rules: [...rules.values()], visibility: visibility as number };
}
