import type { ToPanel } from '../protocol/messages';
import { Breadcrumb } from './shell/breadcrumb';
import { ChangeList } from './shell/change-list';
import { assemble, inflate } from './shell/chunks';
import type { Piece } from './shell/chunks';
import { button, element, iconButton } from './shell/dom';
import { Header } from './shell/header';
import { keepSizeWhileHidden } from './shell/hidden-size';
import { HitListView } from './shell/hit-list';
import { ask, host, remember } from './shell/host';
import { Sidebar } from './shell/sidebar';
import type { Visual } from '../protocol/visuals';
import { Stage } from './shell/stage';
import { Toolbar } from './shell/toolbar';
import { canJumpBack, jumpTo } from './text/links';
import { FindBar } from './text/search/find-bar';
import { Viewer } from './text/viewer';

/** In a narrower column the sidebar folds away, and opens over the text. */
const narrow = matchMedia('(max-width: 519px)');

/** The sidebar starts open only if this many columns of text fit beside it. */
const MIN_COLUMNS = 80;
const SIDEBAR_PIXELS = 196;

/** The page has the focus for a moment between the Command Palette and an input box. */
const FOCUS_SETTLES_MS = 150;

const stage = new Stage(document.currentScript as HTMLScriptElement);
const text = element('div', { class: 'text' });
const viewer = new Viewer(
  text,
  document.currentScript?.nonce ?? '',
  () => (toolbar.back.hidden = !canJumpBack(viewer.view)),
);
const jump = (offset: number): void => jumpTo(viewer.view, offset);
const sidebar = new Sidebar();
const findBar = new FindBar(viewer.view);
const breadcrumb = new Breadcrumb((offset) => (offset < 0 ? ask('wholeValue')() : jump(offset)));
const changes = new ChangeList((offset) => {
  void showVisual(undefined);
  host.postMessage({ type: 'visual', ask: 'open' });
  if (offset >= 0) jump(offset);
  else host.postMessage({ type: 'marker', pageId: viewer.pageId, target: offset });
});
const toolbar = new Toolbar(viewer.view, () => findBar.open());
const copyLiteral = button('Copy as Go literal', 'secondary', ask('copyGoLiteral'));
const sidebarToggle = iconButton('settings', 'Settings', () => {
  const opens = sidebar.element.hidden === true;
  if (!narrow.matches) host.postMessage({ type: 'sidebar', isOpen: (wantsSidebar = opens) });
  showSidebar(opens);
});
const header = new Header([copyLiteral, toolbar.valueTools, sidebarToggle], toolbar.element);
const textSide = element('div', { class: 'text-side' }, findBar.element, breadcrumb.element, text);
const layers = element('div', { class: 'layers' }, textSide, stage.element);
const hits = new HitListView();
const value = element('main', {}, hits.element, layers, changes.element);
document.body.append(header.element, element('div', { class: 'columns' }, value, sidebar.element));

let wantsSidebar: boolean | undefined;

function showSidebar(
  isOpen = !narrow.matches &&
    (wantsSidebar ?? viewer.columnsIn(innerWidth - SIDEBAR_PIXELS) >= MIN_COLUMNS),
): void {
  sidebar.element.hidden = !isOpen;
  sidebarToggle.setAttribute('aria-expanded', String(isOpen));
}

/** The notes in the header, which a table or a graph does not repeat. */
let notes: string[] = [];

function showVisual(visual: Visual | undefined): Promise<void> {
  const losesFocus = !visual && stage.element.contains(document.activeElement);
  document.body.classList.toggle('has-visual', visual !== undefined);
  document.body.classList.toggle('shows-all-hits', visual?.isOfHits === true);
  toolbar.styles.showVisual(visual?.isOfHits ? 'hits' : visual?.kind);
  if (losesFocus) viewer.view.focus();
  return stage.show(visual, notes);
}

let pendingChunks: (Piece & { pageId: number })[] = [];

async function receive(message: ToPanel): Promise<void> {
  switch (message.type) {
    case 'chunk':
      pendingChunks.length = message.index;
      return void pendingChunks.push({ ...(await inflate(message.chunk)), pageId: message.pageId });
    case 'show': {
      const own = pendingChunks.filter(({ pageId }) => pageId === message.pageId);
      pendingChunks = [];
      header.show(message.heading, message.notes, message.isDraft);
      notes = message.notes.filter((note) => !note.isOfText).map((note) => note.text);
      changes.show(message.comparison);
      remember({ held: message.heading });
      viewer.show(assemble(message.page, own), message);
      text.ariaBusy = String(message.isDraft);
      return findBar.refresh(message);
    }
    case 'jump':
      if (message.pageId !== viewer.pageId) return;
      return message.to === 'match' ? findBar.selectAt(message.offset) : jump(message.offset);
    case 'found':
      return findBar.showReport(message.report);
    case 'visual':
      return showVisual(message.visual);
    case 'offers':
      return toolbar.styles.offer(message.kinds);
    case 'rows':
    case 'summary':
      return stage.receive(message);
    case 'busy':
      return header.showProgress(message);
    case 'status':
      copyLiteral.disabled = !message.status.hasValue;
      toolbar.show(message.status);
      remember({ pinned: message.status.pinned });
      hits.choose(message.status.hit);
      return header.showNotice(message.status.notice);
    case 'sidebar':
      toolbar.styles.showStyle(message.state.settings.style);
      if (wantsSidebar === undefined && message.state.isOpen !== undefined) {
        wantsSidebar = message.state.isOpen;
        showSidebar();
      }
      return sidebar.show(message.state);
    case 'hits':
      return hits.show(message.hits);
    case 'crumbs':
      return breadcrumb.show(message.crumbs);
  }
}

keepSizeWhileHidden(text);
showSidebar();
addEventListener('resize', () => wantsSidebar === undefined && !narrow.matches && showSidebar());
narrow.addEventListener('change', () => showSidebar());
/** A chunk takes a while to inflate, and the messages behind it wait their turn. */
let received = Promise.resolve();
addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
  received = received.then(() => receive(data)).catch(reportError);
});
// VS Code focuses the page's body, where keys do nothing, so the focus is passed on to the view.
addEventListener('focus', () =>
  setTimeout(() => {
    if (document.hasFocus() && document.activeElement === document.body && !stage.focus())
      viewer.view.focus();
  }, FOCUS_SETTLES_MS),
);
ask('ready')();
