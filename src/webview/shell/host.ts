import type { Action, ToHost } from '../../protocol/messages';

/** The only state that outlives the page. VS Code writes it to disk, so it never holds a value. */
interface ViewState {
  sidebarOpen?: boolean;
}

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
};

export const host = acquireVsCodeApi();

/** Gives a handler that leaves the action to the host. */
export function ask(action: Action): () => void {
  return () => host.postMessage({ type: 'action', action });
}
