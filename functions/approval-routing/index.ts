import { type ApprovalSettings, approvalSettings } from '../../shared/approval/settings';
import { chainFields } from '../../shared/approval/settings/needs';
import { describeDecision, describeRoute } from '../../shared/approval/wording';
import { defineHook, type HookContext, type HookResult } from '../../shared/hook/definition';
import { idOf } from '../../shared/rossum';
import { SetupError } from '../../shared/settings/faults';
import { accepts, isReopened } from './accepts';
import { awaitsRouting, route } from './route';
import { onPaid, onReopened } from './watch-payments';

async function onStatusChange(context: HookContext<ApprovalSettings>): Promise<HookResult> {
  const { annotation, settings } = context;
  const from = idOf(annotation.queue);
  if (annotation.status === 'exported' && from === settings.approvedDocumentsQueueId) return onPaid(context);
  const reopened = isReopened(annotation) ? await onReopened(context) : undefined;
  if (!awaitsRouting(annotation, settings)) return reopened ?? { decision: 'ignored', reason: 'nothing-to-do' };
  const routed = await route(context, annotation);
  if (!routed.decision) return reopened ?? { decision: 'ignored', reason: routed.reason };
  const { decision, invoice } = routed;
  // The invoice is back in sight, and the engineer has to hear of it too.
  if (decision.hold?.code === 'missing-field') throw new SetupError(decision.hold.text);
  return {
    decision: decision.outcome,
    reason: decision.hold?.code ?? `queue ${idOf(invoice.annotation.queue)} to ${decision.queueId}`,
    explanation: [...(invoice.standing.hold ? [] : [describeRoute(invoice)]), describeDecision(decision, settings)],
    metrics: { Holds: decision.hold ? 1 : 0 },
  };
}

export default defineHook({
  name: 'approval-routing',
  description: 'Moves each confirmed invoice to its next approval level, and keeps the approval trail.',
  events: ['annotation_status.changed', 'invocation.scheduled', 'invocation.manual'],
  schedule: '*/10 * * * *',
  configKey: 'approval',
  settings: approvalSettings,
  fields: chainFields,
  accepts,
  async run(context) {
    if (context.event === 'annotation_status.changed') return onStatusChange(context);
    return (await import('./invocation')).onInvocation(context);
  },
});
