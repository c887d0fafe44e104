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

/** The labels come last, so that no line or box covers one. */
export function sceneElements({ boxes, arrows }: Scene): SVGElement[] {
  const labels = arrows.flatMap((arrow) =>
    arrow.label ? textElement(arrow.label, `label ${classesOf(arrow)}`) : [],
  );
  const lines = arrows.map((arrow) =>
    svgElement(
      'g',
      { class: `arrow ${classesOf(arrow)}` },
      svgElement('path', { class: 'line', d: arrow.line }),
      svgElement('path', { class: 'head', d: arrow.head }),
    ),
  );
  const decoration = (children: SVGElement[]): SVGElement =>
    svgElement('g', { 'aria-hidden': 'true' }, ...children);
  return [decoration(lines), ...boxes.flatMap(boxElements), decoration(labels)];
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
    ['box', ...(isStub ? ['more'] : []), ...(box.isNew ? ['new'] : [])],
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
