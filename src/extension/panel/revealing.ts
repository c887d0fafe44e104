import { Turns } from '../../base/turns';
import { excerptFor } from '../../inspect/search/excerpts';
import type { ValueSearch } from '../../inspect/search/value-search';
import type { Skipped } from '../../meaning/marks';
import type { Route, Windows } from '../../meaning/windows';
import type { ToPanel } from '../../protocol/messages';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RenderedPage } from './rendered-page';
import type { ShownValue } from './shown-value';
import type { PanelView } from './view';

type Jump = ToPanel & { type: 'jump' };

/** Has the members written that the reader comes to, and takes the reader there. */
export class Revealing {
  /** Only the latest request moves the reader. */
  private latest?: object;
  /** Each drawing waits for the one before, which would otherwise be ended with its jump undone. */
  private readonly turns = new Turns();

  constructor(
    private readonly view: PanelView,
    private readonly value: Pick<ShownValue, 'drawing' | 'draw' | 'showExcerpt'>,
  ) {}

  redraw(): Promise<void> {
    return this.turns.take(this.draw);
  }

  /** Opens a marker at one of its members. */
  async open(skipped: Skipped, index = skipped.from): Promise<void> {
    const page = this.shown();
    if (!page || !this.windows) return;
    if (skipped.needsClick) this.windows.narrowedTo = undefined;
    const route = page.view.routeOf(skipped);
    if (skipped.isInClosedFold) this.windows.unfold(route);
    else this.windows.open(route, index);
    await this.redraw();
  }

  async part(path: ValuePath): Promise<void> {
    const page = this.shown();
    if (!page) return;
    // Some styles skip levels, so a route may not lead to a part that their text has.
    if (!page.hasWindows) return this.jump(await page.view.offsetOf(path));
    return this.member(await page.view.routeTo(path));
  }

  /** Goes to a place that lies some characters after the start of a member. */
  async member(route: Route | undefined, distance = 0, to?: Jump['to']): Promise<void> {
    const { windows } = this;
    const request = (this.latest = {});
    const isShown = (): boolean =>
      request !== this.latest || this.shown()?.view.follow(route).isReached !== false;
    if (!windows) return;
    if (!isShown()) {
      windows.narrowedTo = undefined;
      windows.open(route);
      await this.redraw();
    }
    if (!isShown() && this.shown()?.document.complete === false) {
      windows.narrowedTo = route;
      await this.redraw();
    }
    const found = request === this.latest ? this.shown()?.view.follow(route) : undefined;
    if (found) this.jump(found.offset + (found.isReached ? distance : 0), to);
  }

  /** Goes to a match in a text that has no windows, or else in an excerpt. */
  excerpt(search: ValueSearch, index: number, isWanted: () => boolean): Promise<void> {
    const request = (this.latest = {});
    const isLatest = (): boolean => request === this.latest && isWanted();
    const show = async (): Promise<void> => {
      const before = this.shown();
      if (!before || !isLatest()) return;
      const whole = before.whole ?? before;
      const found = await excerptFor(whole, before.settings, search, index);
      if (!isLatest()) return;
      await this.value.showExcerpt(whole, found.part);
      const page = this.shown();
      if (page?.value !== (found.part ?? whole.value)) return;
      const spot = await found.spotIn(page.view);
      if (spot && page === this.shown()) this.jump(spot.offset, spot.isMatch ? 'match' : undefined);
      // The settings have changed during an excerpt, and the new text of the whole value lacks the match.
      else if (before.whole && !found.part) await show();
    };
    return this.turns.take(show);
  }

  leaveExcerpt(): Promise<void> {
    return this.turns.take(async () => {
      const whole = this.shown()?.whole;
      if (whole) await this.value.showExcerpt(whole);
    });
  }

  /** Has some members written, wherever they are, in place of those that were pinned before. */
  async pin(routes: (Route | undefined)[]): Promise<void> {
    const { windows } = this;
    if (!windows || windows.pinned.length + routes.length === 0) return;
    windows.pinned = routes;
    await this.redraw();
  }

  private readonly draw = (): Promise<void> => this.value.draw({ forWindows: true });

  private shown(): RenderedPage | undefined {
    return this.value.drawing.shown;
  }

  private get windows(): Windows | undefined {
    return this.shown()?.value.partChoices.windows;
  }

  private jump(offset: number, to?: Jump['to']): void {
    const page = this.shown();
    if (page) this.view.post({ type: 'jump', pageId: page.id, offset: Math.max(0, offset), to });
  }
}
