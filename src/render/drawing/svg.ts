import { type Content, type Markup, markup } from './markup.js';
import { onPaper, onScreen, type Paint } from './paints.js';
import { afterLead, BASELINE, type Drawing, rectangle, rounded, type Shape, type Style } from './shapes.js';
import { FONT_FAMILY, legible } from './text-metrics.js';

type Painter = (paint: Paint) => string;
type Attributes = Readonly<Record<string, string | number | false | undefined>>;

/** A file on a white ground, with no style sheet, so that any viewer or converter shows it alike. */
export function svgFile(drawing: Drawing): string {
  const shapes = [rectangle(drawing.bounds, 10, { fill: 'paper' }), ...drawing.shapes];
  const content = markup`\n<title>${legible(drawing.title)}</title>\n${shapes.map((shape) => svgShape(shape, onPaper))}`;
  return element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...frameOf(drawing) }, content).source;
}

/** An element for a page, in the page's theme. */
export function svgElement(drawing: Drawing): Markup {
  return element('svg', { ...frameOf(drawing), 'aria-label': drawing.title }, drawing.shapes.map(svgPart));
}

/** One shape of such an element. */
export function svgPart(shape: Shape): Markup {
  return svgShape(shape, onScreen);
}

function frameOf({ bounds: { x, y, width, height } }: Drawing): Attributes {
  const viewBox = [x, y, width, height].map(rounded).join(' ');
  return { viewBox, width, height, role: 'img', 'font-family': FONT_FAMILY, 'stroke-linejoin': 'round' };
}

function svgShape(shape: Shape, painter: Painter): Markup {
  switch (shape.kind) {
    case 'circle':
      return element('circle', { cx: shape.at.x, cy: shape.at.y, r: shape.radius, ...styleOf(shape, painter) });
    case 'box':
      return element('rect', { ...shape.box, rx: shape.corner, ...styleOf(shape, painter) });
    case 'path': {
      const points = shape.points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(' ');
      return element(shape.fill ? 'polygon' : 'polyline', { points, ...styleOf(shape, painter) });
    }
    case 'text': {
      const { at, size, anchor, lead, paint } = shape;
      return element(
        'text',
        { x: at.x, y: at.y + BASELINE * size, 'font-size': size, 'text-anchor': anchor, fill: painter(paint) },
        [lead && markup`<tspan font-weight="bold">${lead}</tspan>`, afterLead(shape)],
      );
    }
    case 'group': {
      const { role, robot, shift, shapes } = shape;
      const transform = shift && `translate(${rounded(shift.x)} ${rounded(shift.y)})`;
      const content = shapes.map((part) => svgShape(part, painter));
      return shapes.length > 0 ? element('g', { class: role, 'data-robot': robot, transform }, content) : markup``;
    }
  }
}

function styleOf({ fill, stroke, weight, dashed }: Style, painter: Painter): Attributes {
  return {
    fill: fill ? painter(fill) : 'none',
    stroke: stroke && painter(stroke),
    'stroke-width': weight,
    'stroke-dasharray': dashed && '4 3',
  };
}

function element(name: string, attributes: Attributes, content?: Content): Markup {
  const written = Object.entries(attributes).map(
    ([key, value]) =>
      value !== undefined && value !== false && markup` ${key}="${typeof value === 'number' ? rounded(value) : value}"`,
  );
  return content === undefined ? markup`<${name}${written}/>\n` : markup`<${name}${written}>${content}</${name}>\n`;
}
