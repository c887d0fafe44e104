import type { Scene, Visual } from '../../protocol/visuals';
import '../../../media/graph.css';
import { element, iconButton } from '../shell/dom';
import { provideView } from '../shell/visual-module';
import type { Ask, VisualView } from '../shell/visual-module';
import { Camera } from './camera';
import { changedAreas } from './changed-areas';
import { sceneElements, svgElement } from './elements';
import { moveFrom } from './motion';
import { svgFile } from './svg-file';

const ZOOM_STEP = 1.25;
const PAN_PIXELS = 60;

/** A value's boxes and arrows, which can be moved about. */
class Graph implements VisualView {
  readonly element: HTMLElement;
  private readonly title = element('span', { class: 'stage-title' });
  private readonly count = element('span', { class: 'summary', role: 'status' });
  private readonly world = svgElement('g');
  private readonly svg = svgElement(
    'svg',
    { class: 'scene', tabindex: 0, role: 'group', 'aria-label': 'Boxes and arrows' },
    this.world,
  );
  private readonly camera = new Camera(this.svg, this.world);
  private scene?: Scene;

  constructor(private readonly ask: Ask) {
    const tools = element(
      'div',
      { class: 'tools' },
      iconButton('zoom-out', 'Zoom out', () => this.camera.zoom(1 / ZOOM_STEP)),
      iconButton('zoom-in', 'Zoom in', () => this.camera.zoom(ZOOM_STEP)),
      iconButton('screen-full', 'Fit', () => this.fit()),
      iconButton('type-hierarchy-sub', 'Lay out afresh', () => ask({ ask: 'tidy' })),
      iconButton(
        'file-media',
        'Save as SVG…',
        () => this.scene && ask({ ask: 'saveSvg', svg: svgFile(this.world, this.scene) }),
      ),
    );
    const bar = element('div', { class: 'stage-bar' }, this.title, this.count, tools);
    this.element = element('div', { class: 'graph-view' }, bar, this.svg);
    this.svg.addEventListener(
      'click',
      ({ target }) => this.camera.wasDragged || this.activate(target),
    );
    this.svg.addEventListener('keydown', (event) => this.onKeyDown(event));
    this.svg.addEventListener('focusin', ({ target }) => {
      if (target instanceof SVGGElement && target.matches(':focus-visible'))
        this.camera.reveal(target);
    });
  }

  show({ expression, content }: Visual): void {
    if (content.kind !== 'graph') return;
    const { scene, anchor } = content;
    const earlier = this.scene;
    const focused = this.svg.contains(document.activeElement)
      ? (anchor ?? (document.activeElement as SVGElement).dataset.id ?? '')
      : undefined;
    this.scene = scene;
    this.title.textContent = expression;
    const shown = scene.boxes.filter(({ isStub }) => !isStub).length;
    this.count.textContent = `${shown} ${shown === 1 ? 'box' : 'boxes'}${shown < scene.boxes.length ? '; … shows more' : ''}`;
    const elements = sceneElements(scene);
    this.world.replaceChildren(...elements.layers);
    const ids = new Set(scene.boxes.map(({ id }) => id));
    if (earlier?.boxes.some(({ id }) => ids.has(id))) {
      moveFrom(earlier, scene, elements);
      this.camera.glide(() => this.moveCamera(earlier, scene, anchor));
    } else {
      this.camera.start(scene.bounds, scene.boxes[0]);
      this.camera.include(changedAreas(scene));
    }
    if (focused !== undefined)
      (
        [...this.world.querySelectorAll<SVGElement>('.box')].find(
          ({ dataset }) => dataset.id === focused,
        ) ?? this.svg
      ).focus();
  }

  focus(): void {
    this.svg.focus();
  }

  /** A box that was opened stays where it is. Else the view goes to the changes, and keeps all in sight if it had. */
  private moveCamera(earlier: Scene, scene: Scene, anchor: string | undefined): void {
    const [before, after] = [earlier, scene].map(({ boxes }) =>
      boxes.find(({ id }) => id === anchor),
    );
    if (before && after) return this.camera.follow(before, after);
    const seen = new Set(earlier.boxes.filter((box) => this.camera.shows(box)).map(({ id }) => id));
    const showedAll = seen.size === earlier.boxes.length;
    const changes = changedAreas(scene);
    const inSight = scene.boxes.filter(({ id }) => seen.has(id));
    this.camera.include(
      showedAll ? [...changes, ...scene.boxes] : changes.length > 0 ? changes : inSight,
    );
  }

  private fit(): void {
    if (this.scene) this.camera.fit(this.scene.bounds);
  }

  private activate(target: EventTarget | null): void {
    const control = target instanceof Element ? target.closest<SVGElement>('[data-id]') : null;
    if (control)
      this.ask({
        ask: control.classList.contains('more') ? 'more' : 'box',
        id: control.dataset.id ?? '',
      });
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { camera } = this;
    const actions: Record<string, () => void> = {
      Enter: () => this.activate(event.target),
      ' ': () => this.activate(event.target),
      ArrowLeft: () => camera.pan(PAN_PIXELS, 0),
      ArrowRight: () => camera.pan(-PAN_PIXELS, 0),
      ArrowUp: () => camera.pan(0, PAN_PIXELS),
      ArrowDown: () => camera.pan(0, -PAN_PIXELS),
      '+': () => camera.zoom(ZOOM_STEP),
      '=': () => camera.zoom(ZOOM_STEP),
      '-': () => camera.zoom(1 / ZOOM_STEP),
      0: () => this.fit(),
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key))
      return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }
}

provideView((ask) => new Graph(ask));
