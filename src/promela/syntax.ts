/** A comment that no text can end early, for the C preprocessor or for the eye. */
export function comment(text: string): string {
  const visible = text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
  return `/* ${visible.replace(/\*(?=\/)|\/(?=\*)/g, '$&\\')} */`;
}

/** Distinct identifiers that resemble the texts. */
export function identifiers(prefix: string, texts: readonly string[]): string[] {
  const taken = new Set<string>();
  return texts.map((text) => {
    const stem = [prefix, ...(text.slice(0, 40).match(/[A-Za-z0-9]+/g) ?? [])].join('_');
    let name = stem;
    for (let twin = 2; name === prefix || taken.has(name); twin++) name = `${stem}__${twin}`;
    taken.add(name);
    return name;
  });
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function macro(head: string, lines: readonly string[]): string {
  return [`#define ${head}`, ...indent(lines)].join(' \\\n');
}

/** The smallest type for values from 0 to `most`. */
export function typeFor(most: number): string {
  return most < 2 ** 8 ? 'byte' : most < 2 ** 15 ? 'short' : 'int';
}

/** For `unsigned`: a variable of just the bits that `count` values need. */
export function bitField(name: string, count: number, initial?: string): string {
  return `${name} : ${Math.max(1, Math.ceil(Math.log2(count)))}${initial === undefined ? '' : ` = ${initial}`}`;
}

export function array(name: string, values: readonly (number | string)[], most: number): string {
  const rows = Array.from({ length: Math.ceil(values.length / 16) }, (_, row) => values.slice(16 * row, 16 * row + 16));
  return `${typeFor(most)} ${name}[${values.length}] = { ${rows.map((row) => row.join(', ')).join(',\n  ')} };`;
}

/** An array that is no part of the state. */
export function constants(name: string, values: readonly number[]): string {
  const most = values.reduce((a, b) => Math.max(a, b));
  return `hidden ${array(name, values, most)}`;
}

/** One option of the main loop: an indivisible step. */
export function step(guard: string, effect: readonly string[]): string[] {
  if (effect.length === 1) return [`:: d_step { ${guard} -> ${effect[0]} }`];
  return [`:: d_step { ${guard} ->`, ...indent(indent(effect)), '  }'];
}
