// Checks a drawn graph from what the page gets: rectangles, texts and SVG paths.

const [CHARACTER_WIDTH, LABEL_CHARACTER_WIDTH] = [7.2, 6.6];
const SAMPLES_PER_CURVE = 24;

export const middleOf = ({ x, width }) => x + width / 2;
export const wordsOf = ({ texts }) => texts.map(({ text }) => text).join(' ');

/** Turns a path of the commands M, L, Q and C into points. */
function pointsOf(path) {
  const points = [];
  for (const [, command, numbers] of path.matchAll(/([A-Z])([^A-Z]*)/g)) {
    const given = [...numbers.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
    const controls = [points.at(-1), ...given];
    if (command === 'M' || command === 'L') points.push(...given);
    else
      for (let step = 1; step <= SAMPLES_PER_CURVE; step++)
        points.push(alongCurve(controls, step / SAMPLES_PER_CURVE));
  }
  return points;
}

function alongCurve([first, ...rest], t) {
  if (rest.length === 0) return first;
  const between = rest.map(({ x, y }, index) => {
    const before = rest[index - 1] ?? first;
    return { x: before.x + (x - before.x) * t, y: before.y + (y - before.y) * t };
  });
  return alongCurve(between, t);
}

function grown({ x, y, width, height }, by) {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Clips the line from `a` to `b` to a rectangle, and tells whether any of it is left. */
function enters(a, b, { x, y, width, height }) {
  let [from, to] = [0, 1];
  for (const [start, length, low, high] of [
    [a.x, b.x - a.x, x, x + width],
    [a.y, b.y - a.y, y, y + height],
  ]) {
    if (length === 0 && (start < low || start > high)) return false;
    if (length === 0) continue;
    const [first, second] = [(low - start) / length, (high - start) / length];
    [from, to] = [Math.max(from, Math.min(first, second)), Math.min(to, Math.max(first, second))];
  }
  return from <= to;
}

const contains = (area, point) => enters(point, point, area);

function areaOfLabel({ x, y, text }) {
  const width = [...text].length * LABEL_CHARACTER_WIDTH;
  return { x: x - width / 2, y: y - 9, width, height: 12 };
}

/** Lists all that would make a drawing hard to read, or untrue. */
export function faultsOf({ bounds, boxes, arrows }) {
  const faults = [];
  const byId = new Map(boxes.map((box) => [box.id, box]));
  if (byId.size < boxes.length) faults.push('two boxes have one id');
  const areas = [
    ...boxes.map((box) => ({ ...box, name: `the box ${wordsOf(box)}` })),
    ...arrows.flatMap(({ label }) =>
      label ? { ...areaOfLabel(label), name: `the label ${label.text}` } : [],
    ),
  ];
  for (const [index, a] of areas.entries()) {
    if (![a, { x: a.x + a.width, y: a.y + a.height }].every((corner) => contains(bounds, corner)))
      faults.push(`${a.name} is out of bounds`);
    for (const b of areas.slice(index + 1))
      if (overlap(a, b)) faults.push(`${a.name} covers ${b.name}`);
  }
  for (const box of boxes)
    for (const { x, text, isCentred } of box.texts) {
      const width = [...text].length * CHARACTER_WIDTH;
      const left = isCentred ? x - width / 2 : x;
      if (left < -1 || left + width > box.width + 1) faults.push(`${text} juts out of its box`);
    }
  const insides = boxes.map((box) => grown(box, -0.5));
  for (const { from, to, name, line, head } of arrows) {
    const points = pointsOf(line);
    if (/NaN|Infinity/.test(line + head) || !points.every((point) => contains(bounds, point)))
      faults.push(`the arrow ${name} is out of bounds`);
    if (!contains(grown(byId.get(from), 0.5), points[0]))
      faults.push(`the arrow ${name} starts off its box`);
    if (!contains(grown(byId.get(to), 0.5), points.at(-1)))
      faults.push(`the arrow ${name} ends off its box`);
    for (const [index, inside] of insides.entries())
      if (points.some((point, at) => at > 0 && enters(points[at - 1], point, inside)))
        faults.push(`the arrow ${name} passes behind ${wordsOf(boxes[index])}`);
  }
  return faults;
}
