// The warnings of a result.

import { type Algorithm, paletteOf } from './algorithm/algorithm.js';
import { placeOfKey } from './algorithm/entry.js';
import { origins } from './algorithm/origin.js';
import { describeStrayKey, slipsOf, strayKeys } from './algorithm/slips.js';
import { ownProperties, type Program } from './program.js';
import { birthplaceOf, isTrusted } from './property/guard.js';
import { fieldsOf, INTERNAL_FIELDS } from './property/property.js';
import { describeTwins } from './property/selection.js';
import { minimalVertexCover } from './property/vertex-cover.js';

const OPTION_FIELDS = ['description', 'values', 'default'];

/** All that is known on this thread, after a search that `wasCut` short or not. */
export function warningsOf(program: Program, wasCut: boolean): string[] {
  return [...warningsOnText(program), ...warningsOnRuns(program, wasCut)];
}

/** What is amiss before anything runs. */
export function warningsOnText({ algorithm, properties }: Program): string[] {
  const origin = origins.get(algorithm);
  const place = (key: string): string => placeOfKey(algorithm, key);
  const isAssumed =
    !algorithm.properties && !origin?.builtIn && minimalVertexCover.every((one) => properties.includes(one));
  return [
    ...(isAssumed ? [`${algorithm.name} declares no "properties", so the problem minimalVertexCover was assumed`] : []),
    ...describeTwins(ownProperties(algorithm)),
    ...Object.entries(algorithm.options ?? {}).flatMap(([name, option]) =>
      strayKeys(option, OPTION_FIELDS).map((key) => describeStrayKey(`option ${name}`, key, place(key), OPTION_FIELDS)),
    ),
    ...properties
      .filter((property) => !isTrusted(property))
      .flatMap((property) => {
        const known = fieldsOf(property);
        return strayKeys(property, [...known, ...INTERNAL_FIELDS]).map((key) =>
          describeStrayKey(`property ${property.name}`, key, place(key) || birthplaceOf(property), known),
        );
      }),
  ];
}

/** What the algorithm and the properties were seen to do. */
export function warningsOnRuns({ algorithm, properties }: Program, wasCut: boolean): string[] {
  return [algorithm, ...properties].flatMap((code) => {
    const { messages, askedColors, growth } = slipsOf(code);
    const undeclared = [...askedColors].filter(([color]) => !declares(algorithm, color));
    return [
      ...messages.values(),
      ...undeclared.map(
        ([color, place]) =>
          `${code.name} asks about the color ${JSON.stringify(color)}${place}, which ${code === algorithm ? 'it' : algorithm.name} does not declare`,
      ),
      ...(wasCut && growth ? [growth] : []),
    ];
  });
}

/** An algorithm may ask about a color that it has only with more doors, or at a larger degree. */
function declares(algorithm: Algorithm, color: string): boolean {
  const hasWith = (count: number): boolean => {
    try {
      return paletteOf(algorithm, count, count).includes(color);
    } catch {
      return false;
    }
  };
  return slipsOf(algorithm).declaredColors.has(color) || [2, 4, 8].some(hasWith);
}
