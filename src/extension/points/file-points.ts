import { createHash } from 'node:crypto';
import { applyChange, lineMatcher, linesOf, squeezed } from './line-matching';
import type { TextChange } from './line-matching';

/** The places of the points are remembered for this many earlier texts of a file. */
const MAX_VERSIONS = 1000;

/** A Spew point as the user has set it. Only its line ever changes; an edit makes another point. */
export interface UserPoint {
  readonly file: string;
  /** Lines count from 1. */
  line: number;
  readonly expressions: string;
  readonly condition?: string;
}

/**
 * Keeps the points of one open file with their lines. A point whose line is deleted is put aside, and
 * comes back with the line: by an undo, or when that is pasted elsewhere.
 */
export class FilePoints {
  private lines: string[];
  /** Each point that is put aside has the code of its line here. */
  private readonly aside = new Map<UserPoint, string>();
  /** The key is a hash of the text. A point that was aside then has no line. */
  private readonly versions = new Map<string, Map<UserPoint, number | undefined>>();

  constructor(text: string) {
    this.lines = linesOf(text);
  }

  /** The user has removed all points, so none may come back. */
  forgetAside(): void {
    this.aside.clear();
  }

  /** Moves some points through the changes of one edit, and gives those that now have a line. */
  followEdit(points: UserPoint[], changes: readonly TextChange[], isUndo = false): UserPoint[] {
    this.remember(points);
    const known = new Set(this.lines.map(squeezed));
    const places = this.placesOf(points);
    for (const change of changes) {
      const { lines, follow } = applyChange(this.lines, change);
      this.move(places, follow);
      this.lines = lines;
    }
    for (const [point, code] of this.aside) {
      // Where a line is moved, it is deleted and inserted by one edit.
      const isBack = (line: string): boolean => squeezed(line) === code;
      const mayBeBack = code !== '' && (!known.has(code) || places.has(point));
      if (mayBeBack && this.lines.filter(isBack).length === 1)
        places.set(point, this.lines.findIndex(isBack));
    }
    return this.settle(places, isUndo);
  }

  /** Moves some points to another text of the file, as when its changes are thrown away. */
  followText(points: UserPoint[], text: string): UserPoint[] {
    this.remember(points);
    const [places, lines] = [this.placesOf(points), linesOf(text)];
    const match = lineMatcher(this.lines, lines);
    this.move(places, (line) => match(line)?.line);
    this.lines = lines;
    return this.settle(places, true);
  }

  private placesOf(points: UserPoint[]): Map<UserPoint, number | undefined> {
    return new Map(points.map((point) => [point, Math.min(point.line, this.lines.length) - 1]));
  }

  private move(
    places: Map<UserPoint, number | undefined>,
    follow: (line: number) => number | undefined,
  ): void {
    for (const [point, line] of places) {
      if (line === undefined) continue;
      this.aside.set(point, squeezed(this.lines[line]));
      places.set(point, follow(line));
      if (places.get(point) !== undefined) this.aside.delete(point);
    }
  }

  /** A text that the file has had before gets its points back where they were. A line has one point. */
  private settle(places: Map<UserPoint, number | undefined>, isUndo: boolean): UserPoint[] {
    for (const [point, line] of this.versions.get(this.hash) ?? [])
      if ((places.has(point) || this.aside.has(point)) && (isUndo || line !== undefined))
        places.set(point, line);
    const byLine = new Map<number, UserPoint>();
    for (const [point, line] of places) {
      if (line === undefined || byLine.has(line)) {
        this.aside.set(point, this.aside.get(point) ?? '');
        continue;
      }
      byLine.set(line, point);
      this.aside.delete(point);
      point.line = line + 1;
    }
    return [...byLine.values()];
  }

  private remember(points: UserPoint[]): void {
    const { versions, hash } = this;
    const aside = [...this.aside.keys()].map((point) => [point, undefined] as const);
    versions.delete(hash);
    versions.set(hash, new Map([...aside, ...this.placesOf(points)]));
    if (versions.size > MAX_VERSIONS) versions.delete(versions.keys().next().value ?? '');
  }

  private get hash(): string {
    return createHash('sha256').update(this.lines.join('\n')).digest('base64');
  }
}
