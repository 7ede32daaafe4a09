const NAMED = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Resolves character references and XML's five entities. Entities that a file defines itself stay as they are. */
export function decodeEntities(text: string): string {
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (entity, name: string) => {
    if (!name.startsWith('#')) return NAMED.get(name) ?? entity;
    const code = Number(`0${name.slice(1)}`);
    const legal = code >= 32 ? code <= 0x10ffff : [9, 10, 13].includes(code);
    return legal ? String.fromCodePoint(code) : entity;
  });
}

/** Plain ASCII that is safe between double quotes and between tags. */
export function encodeEntities(text: string): string {
  return text.replace(/[^ -~]|["&<>]/gu, (character) => `&#${character.codePointAt(0)};`);
}
