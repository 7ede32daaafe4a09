import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../../base/errors.js';
import { lineCounter } from '../lines.js';
import { errorAt } from '../located.js';
import { MAX_NESTING } from './attributes.js';
import { decodeEntities } from './entities.js';

/** An element, with no namespace prefixes in its name or attributes. */
export interface XmlElement {
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** The text directly inside. */
  readonly text: string;
}

type Parsed = Record<string | symbol, unknown>;

const METADATA = XMLParser.getMetaDataSymbol() as symbol;

/** The document, as an element whose child is the root. */
export function parseXml(source: string): XmlElement {
  // XML allows nothing before its declaration, but pasted files often start with a blank line.
  const text = source.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  const lineAt = lineCounter(text);
  const validity = XMLValidator.validate(text);
  if (validity !== true) {
    const unclosed = /^(Invalid '\[|Unclosed tag)/.test(validity.err.msg);
    if (unclosed) throw errorAt(lineAt(text.trimEnd().length), 'the XML ends before its tags are closed');
    throw errorAt(validity.err.line, `not valid XML: ${validity.err.msg.slice(0, 200)}`);
  }

  const toElement = (name: string, node: Parsed): XmlElement => {
    const line = lineAt((node[METADATA] as { startIndex: number } | undefined)?.startIndex ?? 0);
    const written = Object.entries((node[':@'] ?? {}) as Record<string, string>);
    const attributes = Object.fromEntries(written.map(([key, value]) => [key.slice(1), decodeEntities(value)]));
    const children: XmlElement[] = [];
    let inside = '';
    for (const child of node[name] as Parsed[]) {
      const [childName] = Object.keys(child).filter((key) => key !== ':@');
      if (childName === '#text')
        inside += String(child[childName])
          .replace(/^\s*\n\s*|\n\s*$/g, '')
          .replace(/&[#\w]+;/g, decodeEntities);
      else if (childName === '#cdata') inside += (child[childName] as Parsed[])[0]?.['#text'] ?? '';
      else children.push(toElement(childName, child));
    }
    return { name, line, attributes, children, text: inside };
  };
  return toElement('document', { document: parse(text) });
}

function parse(text: string): Parsed[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    ignoreDeclaration: true,
    ignorePiTags: true,
    removeNSPrefix: true,
    parseTagValue: false,
    trimValues: false,
    cdataPropName: '#cdata',
    processEntities: false,
    maxNestedTags: MAX_NESTING,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    if (/nested/i.test(messageOf(error)))
      throw new InputError(`the nesting is over the limit of ${MAX_NESTING} levels`);
    throw new InputError(`not valid XML: ${messageOf(error)}`);
  }
}
