/** The space between two lanes, and between a lane and a box. */
const CLEARANCE = 6;

/** Hands out the vertical lanes in which arrows cross one level, clear of its boxes and of each other. */
export class Lanes {
  /** No lane may lie strictly inside one of these ranges. They are sorted, and do not overlap. */
  private readonly blocked: [left: number, right: number][] = [];

  block(from: number, to: number): void {
    let [left, right] = [from - CLEARANCE, to + CLEARANCE];
    const { blocked } = this;
    let first = 0;
    while (first < blocked.length && blocked[first][1] <= left) first++;
    let end = first;
    for (; end < blocked.length && blocked[end][0] < right; end++)
      [left, right] = [Math.min(left, blocked[end][0]), Math.max(right, blocked[end][1])];
    blocked.splice(first, end - first, [left, right]);
  }

  /** Takes the lane with the least detour on the way from `x` to `goal`, and of those the straightest. */
  take(x: number, goal: number): number {
    const cost = (lane: number): number => 1.1 * Math.abs(lane - x) + Math.abs(lane - goal);
    const [lane] = (this.blocked.find(([left, right]) => left < x && x < right) ?? [x]).toSorted(
      (a, b) => cost(a) - cost(b),
    );
    this.block(lane, lane);
    return lane;
  }
}
