import { decide } from '../../shared/approval/decide';
import { type Invoice, supposing, whyRestarted } from '../../shared/approval/evaluate';
import { REJECT_FLAG } from '../../shared/approval/fields';
import { ALREADY_PAID, type Hold, holdOf, isRemembered } from '../../shared/approval/hold';
import { checkPayment } from '../../shared/approval/payment/gate';
import { wasPaid } from '../../shared/approval/payment/record';
import { overdueRejection, receiptFor } from '../../shared/approval/receipt';
import { withRisks } from '../../shared/approval/risks/look';
import { riskMessage } from '../../shared/approval/risks/model';
import { sealerFor } from '../../shared/approval/seal';
import { type ApprovalSettings, levelAt } from '../../shared/approval/settings';
import { watchedFields } from '../../shared/approval/settings/needs';
import { describeFall, describeRoute, personName, queueName } from '../../shared/approval/wording';
import { error, info, type Message, type Operation, warning } from '../../shared/content';
import type { HookContext, HookResult } from '../../shared/hook/definition';
import { idOf, UnavailableError } from '../../shared/rossum';
import { personAtScreen } from './names';
import { clearLeftFlag, rejectionMessage, renewNote } from './rejection';
import { stampOperations } from './stamps';

type Context = HookContext<ApprovalSettings>;

const isEdit = ({ event, payload }: Context): boolean =>
  event === 'annotation_content.updated' ||
  (event === 'annotation_content.user_update' && Boolean(payload.updated_datapoints?.length));

/** The sample's stamps bind no values, so an edit is the only sign that they no longer stand. Clearing voids them. */
function afterEdit(context: Context, invoice: Invoice): Invoice {
  const { content, settings, standing } = invoice;
  if (standing.kind !== 'none' || standing.approvals.length === 0 || !isEdit(context)) return invoice;
  const edited = new Set(context.payload.updated_datapoints);
  if (!watchedFields(settings).some((id) => content.fields(id).some((field) => edited.has(field.id)))) return invoice;
  return supposing(invoice, { approvals: standing.approvals.map((given) => ({ ...given, values: undefined })) });
}

function rejectionOperations(context: Context, { content, standing }: Invoice): Operation[] {
  const { rejection } = standing.trail;
  if (!rejection) return [];
  if (context.event === 'annotation_content.started') return clearLeftFlag(content, rejection);
  return isEdit(context) ? renewNote(content, rejection, context.payload.updated_datapoints ?? []) : [];
}

export const wayOn = ({ code }: Hold): string => (code === 'not-approved' ? ' Reject it to send it for approval.' : '');

function holdMessage(hold: Hold, blocks: boolean): Message {
  const type = blocks || hold.code === 'missing-field' ? error : warning;
  return type(`This invoice cannot go on. ${hold.text}${wayOn(hold)}`, hold.field);
}

function background({ payload }: Context, invoice: Invoice): Message[] {
  const { content, settings, standing } = invoice;
  const { trail, hold, risks, owed } = standing;
  const warnings = [
    owed.length > 0 && whyRestarted(standing),
    describeFall(invoice),
    ...risks.map((risk) => riskMessage(risk, payload.base_url ?? '')),
    isRemembered(trail.hold) && `This invoice was held here. ${holdOf(trail.hold).text}`,
  ];
  return [
    ...(hold ? [] : [info(describeRoute(invoice))]),
    ...warnings.flatMap((text) => (text ? warning(text) : [])),
    ...(trail.rejection ? [rejectionMessage(content, trail.rejection, settings)] : []),
  ];
}

/** An approver who changes a value sees its risks at once. Routing looks too, so an outage need not stop them. */
async function withRisksShown(context: Context, invoice: Invoice, notes: Message[]): Promise<Invoice> {
  if (!levelAt(idOf(invoice.annotation.queue), invoice.settings)) return invoice;
  return withRisks(context, invoice).catch((failure: unknown) => {
    if (!(failure instanceof UnavailableError)) throw failure;
    notes.push(warning(`The risks could not be looked for, and will be before it moves on. ${failure.message}.`));
    return invoice;
  });
}

/** Where confirming leads to `confirmed`, a robot takes it from there: the gate's checks come first. */
const leadsToConfirmed = ({ settings, payload }: Context): boolean =>
  settings.targetStateInApprovedQueue === 'confirmed' || Boolean(payload.queues?.[0]?.use_confirmed_state);

/** Someone has the invoice open: show where it stands. On `confirm`, stop what routing would hold, or issue the receipt. */
export async function onReview(context: Context, found: Invoice): Promise<HookResult> {
  const { settings, payload, event, annotation } = context;
  const confirming = event === 'annotation_content.confirm';
  if (wasPaid(annotation, found.content, payload.document, settings)) {
    const decision = confirming ? 'blocked' : 'shown';
    return { decision, reason: ALREADY_PAID.code, messages: [holdMessage(ALREADY_PAID, confirming)] };
  }
  const cleared = rejectionOperations(context, found);
  const overdue = overdueRejection(found);
  const given = receiptFor(found, await personAtScreen(context));
  const isLowered = event === 'annotation_content.started' && cleared.length > 0;
  const receipt = overdue ?? (isLowered ? { ...given, act: 'approve' as const } : given);
  const notes: Message[] = [];
  const edited = afterEdit(context, found);
  const invoice = receipt.act === 'reject' ? edited : await withRisksShown(context, edited, notes);
  const isPerson = receipt.user !== undefined;
  const decision = decide(invoice, isPerson ? receipt : undefined);
  const gated = !decision && confirming && leadsToConfirmed(context) ? await checkPayment(context, invoice) : undefined;
  const hold = decision?.hold ?? gated?.hold;
  const messages = [...background(context, invoice), ...notes];
  // With nobody at the screen, it is routing that says what a confirmation is worth.
  const isSaid = hold && (isPerson || !isRemembered(hold.code));
  if (isSaid) messages.push(holdMessage(hold, confirming));
  if (decision?.outcome === 'reject') {
    const act = overdue
      ? `${personName(overdue)} has rejected this invoice, but its export failed. Confirming carries that out`
      : 'Confirming rejects this invoice';
    const text = `${act}; it goes to ${queueName(decision.queueId, settings)} for review.`;
    messages.push(warning(text, invoice.content.field(REJECT_FLAG)));
  }
  const issues = confirming && isPerson && decision !== undefined && !hold;
  const wipes = !overdue && (event === 'annotation_content.started' || isEdit(context) || (confirming && isPerson));
  const stamps = stampOperations(invoice, {
    approvals: invoice.standing.approvals,
    receipt: issues ? receipt : wipes ? undefined : 'keep',
    seal: sealerFor(settings, payload.secrets),
  });
  return {
    messages,
    operations: [...stamps, ...cleared],
    decision: confirming && isSaid ? 'blocked' : issues ? 'recorded' : 'shown',
    reason: hold?.code,
  };
}
