// A channel is the empty band between two levels of boxes. It is made of tracks, each one label high,
// and gets as many as its arrows and labels need. An arrow that turns back runs along a track near
// its own edge. One that goes across curves through the tracks in the middle.

import { labelWidth } from './face';
import type { SceneText } from './scene';
import { svgPoint } from './svg-paths';

/** A point on the upper or the lower edge of a channel. */
export interface Pin {
  x: number;
  edge: 'upper' | 'lower';
}

/** The part of an arrow that lies in one channel. Channel 0 is above the topmost level. */
export interface Hop {
  channel: number;
  from: Pin;
  to: Pin;
  label?: string;
}

interface Range {
  left: number;
  right: number;
}

/** Arrows run straight for `MARGIN` at each edge, which leaves room for their heads. */
const [TRACK, MARGIN, CORNER, LABEL_GAP, BELOW_MIDDLE] = [14, 9, 6, 4, 3.5];
/** Two labels that stood closer would be read as one. */
const WORD_GAP = 14;
/** A curve's control points are this share of its height away from its ends. */
const BEND = 0.35;
/** A flat curve is hard to follow, so a wide one adds tracks, up to `MAX_CURVE_TRACKS`. */
const [MIN_CURVE_TRACKS, MAX_CURVE_TRACKS, WIDTH_PER_TRACK] = [3, 8, 220];
/** Among more arrows than this, a label cannot keep off the others' lines, and does not try. */
const MAX_AVOIDED = 100;

const rangeOf = (a: number, b: number): Range => ({ left: Math.min(a, b), right: Math.max(a, b) });
const around = (x: number, width: number): Range => rangeOf(x - width / 2, x + width / 2);
const meet = (a: Range, b: Range, gap = 0): boolean =>
  a.left < b.right + gap && b.left < a.right + gap;
const spanOf = ({ from, to }: Hop): number => Math.abs(to.x - from.x);

export class Channel {
  readonly height: number;
  /** Tracks count from the upper edge. */
  private readonly firstCurveTrack: number;
  private readonly curveTracks: number;
  private readonly turnTracks = new Map<Hop, number>();
  private readonly labels = new Map<Hop, { x: number; track: number }>();

  constructor(private readonly hops: Hop[]) {
    const [upper, lower] = (['upper', 'lower'] as const).map((edge) =>
      stackTurns(hops.filter(({ from, to }) => from.edge === edge && to.edge === edge)),
    );
    const curves = hops.filter(({ from, to }) => from.edge !== to.edge);
    const widest = curves.reduce((most, hop) => Math.max(most, spanOf(hop)), 0);
    const wanted = MIN_CURVE_TRACKS + Math.floor(widest / WIDTH_PER_TRACK);
    let count = curves.length === 0 ? 0 : Math.min(MAX_CURVE_TRACKS, wanted);
    this.firstCurveTrack = upper.count;
    // This ends at the latest when each label can have a track to itself.
    while (!this.labelCurves(curves, count)) count = Math.ceil(count * 1.25);
    this.curveTracks = count;
    const total = upper.count + count + lower.count;
    for (const [hop, depth] of upper.depths) this.addTurn(hop, depth);
    for (const [hop, depth] of lower.depths) this.addTurn(hop, total - 1 - depth);
    this.height = total * TRACK + 2 * MARGIN;
  }

  /** Continues an SVG path through a hop. `top` is where the channel's upper edge is. */
  pathOf(hop: Hop, top: number): string {
    const { from, to } = hop;
    const down = from.edge === 'upper' ? 1 : -1;
    const track = this.turnTracks.get(hop);
    if (track === undefined) {
      const half = (this.curveTracks * TRACK) / 2;
      const middle = top + MARGIN + this.firstCurveTrack * TRACK + half;
      const at = ({ x }: Pin, share: number): string => svgPoint(x, middle + down * half * share);
      return `L${at(from, -1)}C${at(from, 2 * BEND - 1)} ${at(to, 1 - 2 * BEND)} ${at(to, 1)}`;
    }
    const y = top + middleOfTrack(track);
    const corner = Math.sign(to.x - from.x) * Math.min(CORNER, spanOf(hop) / 2);
    return (
      `L${svgPoint(from.x, y - down * CORNER)}Q${svgPoint(from.x, y)} ${svgPoint(from.x + corner, y)}` +
      `L${svgPoint(to.x - corner, y)}Q${svgPoint(to.x, y)} ${svgPoint(to.x, y - down * CORNER)}`
    );
  }

  labelOf(hop: Hop, top: number): SceneText | undefined {
    const place = this.labels.get(hop);
    if (!place || !hop.label) return undefined;
    const y = top + middleOfTrack(place.track) + BELOW_MIDDLE;
    return { x: place.x, y, text: hop.label, isCentred: true };
  }

  /** A turn's label is near its start, where no other arrow crosses it. */
  private addTurn(hop: Hop, track: number): void {
    this.turnTracks.set(hop, track);
    if (!hop.label) return;
    const { from, to } = hop;
    const width = labelWidth(hop.label);
    let x = Math.max(from.x, to.x) + LABEL_GAP + width / 2;
    if (holdsLabel(hop)) {
      const pins = this.hops.flatMap((each) => [each.from, each.to]);
      const at = (step: number): number =>
        from.x + Math.sign(to.x - from.x) * (2 * CORNER + width / 2 + step);
      const isCrossed = (step: number): boolean =>
        pins.some((pin) => pin.edge === from.edge && Math.abs(pin.x - at(step)) < width / 2 + 2);
      const steps = [0, 12, 24, 48, 72, 96].filter((step) => holdsLabel(hop, step));
      x = at(steps.find((step) => !isCrossed(step)) ?? 0);
    }
    this.labels.set(hop, { x, track });
  }

  /** Puts each label on or beside its curve, and tells whether `count` tracks had room for all. */
  private labelCurves(curves: Hop[], count: number): boolean {
    const tracks = Array.from({ length: count }, (_, index) => {
      const [start, middle, end] = [0, 0.5, 1].map((part) => shareAcross((index + part) / count));
      const lineOf = (hop: Hop): Range => rangeOf(curveX(hop, start), curveX(hop, end));
      const lines = curves.length > MAX_AVOIDED ? [] : curves.map(lineOf);
      return { index, middle, lineOf, lines, taken: [] as Range[] };
    });
    for (const [own, hop] of curves.entries()) {
      if (!hop.label) continue;
      const width = labelWidth(hop.label);
      // The arrows of one box are further apart at their lower ends.
      const bestTrack = (count - 1) * (hop.from.edge === 'upper' ? 0.55 : 0.8);
      let best: { cost: number; x: number; track: (typeof tracks)[number] } | undefined;
      for (const track of tracks) {
        const { left, right } = track.lineOf(hop);
        const beside = right - left < width ? [left - width / 2 - 1, right + width / 2 + 1] : [];
        for (const [choice, x] of [curveX(hop, track.middle), ...beside].entries()) {
          const range = around(x, width);
          if (track.taken.some((other) => meet(range, other, WORD_GAP))) continue;
          const crossed = track.lines.filter((line, at) => at !== own && meet(range, line, 2));
          const cost =
            4 * crossed.length + Math.min(choice, 1) + Math.abs(track.index - bestTrack) / count;
          if (!best || cost < best.cost) best = { cost, x, track };
        }
      }
      if (!best) return false;
      best.track.taken.push(around(best.x, width));
      this.labels.set(hop, { x: best.x, track: this.firstCurveTrack + best.track.index });
    }
    return true;
  }
}

function middleOfTrack(track: number): number {
  return MARGIN + (track + 0.5) * TRACK;
}

/** Tells whether a turn is long enough for its label, which else stands to its right. */
function holdsLabel(hop: Hop, spare = 0): boolean {
  return labelWidth(hop.label ?? '') + 4 * CORNER + spare <= spanOf(hop);
}

/** Says how many tracks from its edge each turn runs. A longer one goes around the shorter ones. */
function stackTurns(turns: Hop[]): { depths: Map<Hop, number>; count: number } {
  const tracks: Range[][] = [];
  const depths = new Map<Hop, number>();
  for (const hop of turns.sort((a, b) => spanOf(a) - spanOf(b))) {
    const range = rangeOf(hop.from.x, hop.to.x);
    if (hop.label && !holdsLabel(hop)) range.right += LABEL_GAP + labelWidth(hop.label);
    const depth =
      1 + tracks.findLastIndex((all) => all.some((each) => meet(range, each, LABEL_GAP)));
    (tracks[depth] ??= []).push(range);
    depths.set(hop, depth);
  }
  return { depths, count: tracks.length };
}

/** Returns how far across a curve is, from 0 to 1, when it is this share of the way down. */
function shareAcross(down: number): number {
  let t = 0.5;
  for (let step = 0.25; step > 1e-4; step /= 2) {
    const y = 3 * (1 - t) ** 2 * t * BEND + 3 * (1 - t) * t ** 2 * (1 - BEND) + t ** 3;
    t += y < down ? step : -step;
  }
  return t * t * (3 - 2 * t);
}

function curveX({ from, to }: Hop, share: number): number {
  return from.x + (to.x - from.x) * (from.edge === 'upper' ? share : 1 - share);
}
