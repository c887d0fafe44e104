import type { Scene, SceneArrow, SceneBox, SceneText } from '../../protocol/visuals';

const CORNER = 4;

/** Children that are strings become text, never markup. */
export function svgElement(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export interface SceneElements {
  /** All elements, in the order in which they are painted. */
  layers: SVGElement[];
  boxes: Map<SceneBox, SVGElement[]>;
  arrows: Map<SceneArrow, { line: SVGElement; head: SVGElement; label?: SVGElement }>;
}

/** The labels come last, so that no line covers one. */
export function sceneElements(scene: Scene): SceneElements {
  const boxes = new Map(scene.boxes.map((box) => [box, boxElements(box)]));
  const arrows: SceneElements['arrows'] = new Map();
  const [lines, labels] = [0, 1].map(() => svgElement('g', { 'aria-hidden': 'true' }));
  for (const arrow of scene.arrows) {
    const line = svgElement('path', { class: 'line', d: arrow.line });
    const head = svgElement('path', { class: 'head', d: arrow.head });
    const label = arrow.label && textElement(arrow.label, `label ${classesOf(arrow)}`);
    lines.append(svgElement('g', { class: `arrow ${classesOf(arrow)}` }, line, head));
    if (label) labels.append(label);
    arrows.set(arrow, { line, head, label });
  }
  return { layers: [lines, ...[...boxes.values()].flat(), labels], boxes, arrows };
}

function classesOf({ isBack, isChanged }: SceneArrow): string {
  return [isBack && 'back', isChanged && 'changed'].filter(Boolean).join(' ');
}

function textElement(
  { x, y, text, token, isCentred }: SceneText,
  classes = token ? `token-${token}` : '',
): SVGElement {
  return svgElement(
    'text',
    { x, y, class: classes, 'text-anchor': isCentred ? 'middle' : 'start' },
    text,
  );
}

function boxElements(box: SceneBox): SVGElement[] {
  const { id, x, y, width, height, titleHeight, isStub } = box;
  const control = (classes: string[], ...children: (SVGElement | string)[]): SVGElement =>
    svgElement(
      'g',
      {
        class: classes.join(' '),
        'data-id': id,
        role: 'button',
        tabindex: 0,
        ...(classes.includes('more') && { 'aria-label': 'Show more' }),
        transform: `translate(${x} ${y})`,
      },
      ...children,
    );
  const outline = { width, height, rx: isStub ? height / 2 : CORNER };
  const body = control(
    [
      'box',
      isStub && 'more',
      box.isRoot && 'root',
      box.isNew && 'new',
      box.isChanged && 'changed',
    ].filter((name) => name !== false && name !== undefined),
    svgElement('rect', { class: 'paper', ...outline }),
    svgElement('rect', { class: 'band', width, height: titleHeight, rx: CORNER }),
    ...box.changed.map((area) => svgElement('rect', { class: 'mark', ...area })),
    svgElement('path', { class: 'rules', d: box.rules }),
    svgElement('path', { class: 'brackets', d: box.brackets }),
    svgElement('rect', { class: 'outline', ...outline }),
    // The spaces separate the words for a screen reader.
    ...box.texts.flatMap((text) => [textElement(text), ' ']),
  );
  return [
    body,
    ...box.expanders.map((area) => control(['offer', 'more'], svgElement('rect', { ...area }))),
  ];
}
