// Shows how one drawing turns into the next. The elements are in their final state from the start, so
// what is saved, clicked or read out never depends on an animation.

import type { Scene, SceneArrow } from '../../protocol/visuals';
import type { SceneElements } from './elements';

const TIMING: KeyframeAnimationOptions = { duration: 450, easing: 'ease-in-out' };
/** What is new appears once the rest has nearly made room for it. */
const FADE_IN: Keyframe = { offset: 0.5, opacity: 0 };
/** A larger drawing would move in jerks. */
const MAX_MOVING_BOXES = 400;

/** Animates an element from a state to its own, unless the user has asked for reduced motion. */
export function animateFrom(element: Element, start: Keyframe, ...between: Keyframe[]): void {
  const isReduced =
    document.body.classList.contains('vscode-reduce-motion') ||
    matchMedia('(prefers-reduced-motion: reduce)').matches;
  if (!isReduced) element.animate([{ ...start, offset: 0 }, ...between], TIMING);
}

export function moveFrom(earlier: Scene, scene: Scene, elements: SceneElements): void {
  if (scene.boxes.length > MAX_MOVING_BOXES) return;
  const fadeIn = (element: Element): void => animateFrom(element, { opacity: 0 }, FADE_IN);
  const boxes = new Map(earlier.boxes.map((box) => [box.id, box]));
  for (const [box, own] of elements.boxes) {
    const old = boxes.get(box.id);
    const x = old ? old.x + (old.width - box.width) / 2 : box.x;
    for (const element of own)
      if (!old) fadeIn(element);
      else if (Math.hypot(x - box.x, old.y - box.y) > 0.5)
        animateFrom(element, { transform: `translate(${x}px, ${old.y}px)` });
  }
  const keyOf = ({ from, to, name }: SceneArrow): string => `${from} ${to} ${name}`;
  const arrows = new Map(earlier.arrows.map((arrow) => [keyOf(arrow), arrow]));
  // A path can turn only into one that is made of the same commands.
  const commandsOf = ({ line, head }: SceneArrow): string => (line + head).replace(/[^A-Z]/g, '');
  for (const [arrow, { line, head, label }] of elements.arrows) {
    const old = arrows.get(keyOf(arrow));
    if (!old || commandsOf(old) !== commandsOf(arrow)) {
      for (const element of [line, head, label]) if (element) fadeIn(element);
      continue;
    }
    if (old.line !== arrow.line) {
      animateFrom(line, { d: `path("${old.line}")` });
      if (old.head) animateFrom(head, { d: `path("${old.head}")` });
    }
    if (!label || !old.label || !arrow.label) continue;
    const [across, down] = [old.label.x - arrow.label.x, old.label.y - arrow.label.y];
    if (Math.hypot(across, down) > 0.5)
      animateFrom(label, { transform: `translate(${across}px, ${down}px)` });
  }
}
