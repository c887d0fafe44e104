import type { Action, ToHost, ViewState } from '../../protocol/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
};

export const host = acquireVsCodeApi();

/** VS Code hands this back to the host after a reload of the window. */
export function remember(state: ViewState): void {
  host.setState({ ...host.getState(), ...state });
}

/** Returns a handler that leaves the action to the host. */
export function ask(action: Action): () => void {
  return () => host.postMessage({ type: 'action', action });
}
