// Offers the tools of `inspect/agent` to VS Code's language models, on the user's own debug session.

import * as vscode from 'vscode';
import { logFailure } from '../base/log';
import { TOOLS } from '../inspect/agent/definitions';
import type { ToolName } from '../inspect/agent/definitions';
import { AgentTools } from '../inspect/agent/tools';
import type { AgentFrame } from '../inspect/agent/values';
import { currentStop } from '../session/session';
import type { Choices } from '../settings/definitions';
import { readSaved } from './configuration';
import { ModelConsent } from './consent';
import type { Sessions } from './debug/sessions';
import { selectedFrame } from './debug/targets';
import type { Panels } from './panel/panels';

export function registerAgentTools(sessions: Sessions, panels: Panels): vscode.Disposable {
  // Some editors that run VS Code's extensions have no language models.
  if (!vscode.lm?.registerTool) return vscode.Disposable.from();
  const consent = new ModelConsent();
  const tools = new AgentTools(
    () => frameOfUser(sessions),
    () => usersChoices(panels),
  );
  const register = (name: ToolName): vscode.Disposable =>
    vscode.lm.registerTool<object>(name, {
      prepareInvocation: () => ({ invocationMessage: TOOLS[name].title }),
      async invoke({ input }, token) {
        const controller = new AbortController();
        token.onCancellationRequested(() => controller.abort());
        try {
          // The user is not asked while there is nothing to read.
          if (!consent.isGiven) currentStop(sessions.find().state);
          await consent.require();
          const text = await tools.call(name, input, controller.signal);
          return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(text)]);
        } catch (error) {
          logFailure(error);
          throw error;
        }
      },
    });
  return vscode.Disposable.from(...(Object.keys(TOOLS) as ToolName[]).map(register));
}

async function frameOfUser(sessions: Sessions): Promise<AgentFrame> {
  const session = sessions.find();
  const stop = currentStop(session.state);
  const selected = vscode.debug.activeStackItem;
  const goroutine = selected?.session.id === session.id ? selected?.threadId : stop.threadId;
  return { session, goroutine, frameId: await selectedFrame(session, stop) };
}

/** A saved `redact` pattern still applies to a model after it is deleted in a sidebar. */
function usersChoices(panels: Panels): Choices {
  const { choices } = readSaved();
  return { ...choices, redact: [choices.redact ?? [], panels.settings.redact].flat() };
}
