import type { Action, ToHost, ViewState } from '../../protocol/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;

  setState(state: ViewState): void;
};

export const host = acquireVsCodeApi();

/** Gives a handler that leaves the action to the host. */
export function ask(action: Action): () => void {
  return () => host.postMessage({ type: 'action', action });
}
