import type { ToPanel } from '../protocol/messages';
import { button, element, iconButton } from './dom';
import { foldAll, unfoldAll } from './folding';
import { Header } from './header';
import { host } from './host';
import { Sidebar } from './sidebar';
import { Viewer } from './viewer';

/** In a narrower column the sidebar starts closed. */
const ROOM_FOR_SIDEBAR = 520;

const sidebar = new Sidebar();
const text = element('main');
const sidebarToggle = iconButton('settings', 'Settings', () => {
  host.setState({ sidebarOpen: sidebar.element.hidden === true });
  layOut();
});
const header = new Header([
  iconButton('collapse-all', 'Fold all', () => foldAll(viewer.view)),
  iconButton('expand-all', 'Unfold all', () => unfoldAll(viewer.view)),
  iconButton('copy', 'Copy text', () => host.postMessage({ type: 'copyText' })),
  button('Copy as Go literal', 'secondary', () => host.postMessage({ type: 'copyGoLiteral' })),
  sidebarToggle,
]);
document.body.append(header.element, element('div', { class: 'columns' }, text, sidebar.element));
const viewer = new Viewer(text, document.currentScript?.nonce ?? '');

function layOut(): void {
  const isOpen = host.getState()?.sidebarOpen ?? innerWidth >= ROOM_FOR_SIDEBAR;
  sidebar.element.hidden = !isOpen;
  sidebarToggle.setAttribute('aria-expanded', String(isOpen));
}

function receive(message: ToPanel): void {
  switch (message.type) {
    case 'show':
      header.show(message.heading, message.notes);
      return viewer.show(message.page, message.pageId, message.sameValue);
    case 'busy':
      return header.showProgress(message.text);
    case 'idle':
      return header.hideProgress();
    case 'liveness':
      return header.showLiveness(message.liveness);
    case 'sidebar':
      return sidebar.show(message.state);
  }
}

layOut();
addEventListener('resize', layOut);
addEventListener('message', (event: MessageEvent<ToPanel>) => receive(event.data));
host.postMessage({ type: 'ready' });
