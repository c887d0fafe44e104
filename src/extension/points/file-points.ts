import { createHash } from 'node:crypto';
import { applyChange, lineMatcher, linesOf, withoutSpaces } from '../debug/line-matching';
import type { TextChange } from '../debug/line-matching';

/** The points' lines are remembered for this many earlier versions of a file, for undo. */
const MAX_VERSIONS = 1000;

/** A Spew point as the user has set it. Only `line` and `stops` ever change; an edit makes another point. */
export interface UserPoint {
  readonly file: string;
  /** Lines count from 1. */
  line: number;
  readonly expressions: string;
  readonly condition?: string;
  /** The program stays stopped at a hit. */
  stops?: boolean;
}

/**
 * Moves the points of one open file along with their lines. A point whose line is deleted becomes an
 * orphan, and comes back with the line, after an undo or when the line is pasted elsewhere.
 */
export class FilePoints {
  private lines: string[];
  /** The points whose lines were deleted, each with its line's code without white space. */
  private readonly orphans = new Map<UserPoint, string>();
  /** The points' lines in earlier versions, by a hash of the text. An orphan has no line. */
  private readonly versions = new Map<string, Map<UserPoint, number | undefined>>();

  constructor(text: string) {
    this.lines = linesOf(text);
  }

  /** The user has removed all points, so none may come back. */
  forgetOrphans(): void {
    this.orphans.clear();
  }

  /** Moves `points` through the changes of one edit, and returns the points that now have a line. */
  followEdit(points: UserPoint[], changes: readonly TextChange[], isUndo = false): UserPoint[] {
    this.remember(points);
    const known = new Set(this.lines.map(withoutSpaces));
    const pointLines = this.linesOfPoints(points);
    for (const change of changes) {
      const { lines, follow } = applyChange(this.lines, change);
      this.move(pointLines, follow);
      this.lines = lines;
    }
    for (const [point, code] of this.orphans) {
      // Moving a line deletes and inserts it in one edit.
      const isBack = (line: string): boolean => withoutSpaces(line) === code;
      const mayBeBack = code !== '' && (!known.has(code) || pointLines.has(point));
      if (mayBeBack && this.lines.filter(isBack).length === 1)
        pointLines.set(point, this.lines.findIndex(isBack));
    }
    return this.applyLines(pointLines, isUndo);
  }

  /** Moves `points` to another version of the file, as when unsaved changes are discarded. */
  followText(points: UserPoint[], text: string): UserPoint[] {
    this.remember(points);
    const [pointLines, lines] = [this.linesOfPoints(points), linesOf(text)];
    const match = lineMatcher(this.lines, lines);
    this.move(pointLines, (line) => match(line)?.line);
    this.lines = lines;
    return this.applyLines(pointLines, true);
  }

  private linesOfPoints(points: UserPoint[]): Map<UserPoint, number | undefined> {
    return new Map(points.map((point) => [point, Math.min(point.line, this.lines.length) - 1]));
  }

  private move(
    pointLines: Map<UserPoint, number | undefined>,
    follow: (line: number) => number | undefined,
  ): void {
    for (const [point, line] of pointLines) {
      if (line === undefined) continue;
      this.orphans.set(point, withoutSpaces(this.lines[line]));
      pointLines.set(point, follow(line));
      if (pointLines.get(point) !== undefined) this.orphans.delete(point);
    }
  }

  /** Stores the new lines, one point a line. A text seen before gets its points back where they were. */
  private applyLines(pointLines: Map<UserPoint, number | undefined>, isUndo: boolean): UserPoint[] {
    for (const [point, line] of this.versions.get(this.hash) ?? [])
      if ((pointLines.has(point) || this.orphans.has(point)) && (isUndo || line !== undefined))
        pointLines.set(point, line);
    const byLine = new Map<number, UserPoint>();
    for (const [point, line] of pointLines) {
      if (line === undefined || byLine.has(line)) {
        this.orphans.set(point, this.orphans.get(point) ?? '');
        continue;
      }
      byLine.set(line, point);
      this.orphans.delete(point);
      point.line = line + 1;
    }
    return [...byLine.values()];
  }

  private remember(points: UserPoint[]): void {
    const { versions, hash } = this;
    const orphans = [...this.orphans.keys()].map((point) => [point, undefined] as const);
    versions.delete(hash);
    versions.set(hash, new Map([...orphans, ...this.linesOfPoints(points)]));
    if (versions.size > MAX_VERSIONS) versions.delete(versions.keys().next().value ?? '');
  }

  private get hash(): string {
    return createHash('sha256').update(this.lines.join('\n')).digest('base64');
  }
}
