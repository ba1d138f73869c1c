import { type Decision, decide, withheld } from '../../shared/approval/decide';
import { evaluate, type Invoice, supposing } from '../../shared/approval/evaluate';
import { METADATA_FULL } from '../../shared/approval/hold';
import { firedAt } from '../../shared/approval/local-time';
import { checkPayment } from '../../shared/approval/payment/gate';
import { validReceipt } from '../../shared/approval/receipt';
import { withRisks } from '../../shared/approval/risks/look';
import { sealerFor } from '../../shared/approval/seal';
import { type ApprovalSettings, workflowQueueIds } from '../../shared/approval/settings';
import { standingFieldIds } from '../../shared/approval/settings/needs';
import { claimedTrail } from '../../shared/approval/trail/claimed';
import { storeTrail } from '../../shared/approval/trail/store';
import { RequestContext } from '../../shared/hook/context';
import type { HookPayload, PayloadDocument } from '../../shared/hook/payload';
import {
  type Annotation,
  annotationPages,
  getAnnotation,
  getContent,
  idOf,
  moveAnnotation,
  patchAnnotation,
  RefusedError,
  type RossumClient,
  sideloadedContent,
  UnavailableError,
  UncertainWriteError,
  withFields,
} from '../../shared/rossum';
import { backoffMs, sleep } from '../../shared/rossum/backoff';

export type Routed =
  | { readonly decision: Decision; readonly invoice: Invoice }
  | { readonly decision?: undefined; readonly reason: 'already-routed' | 'nothing-to-do' };

export interface Router {
  readonly api: RossumClient;
  readonly settings: ApprovalSettings;
  readonly payload: Pick<HookPayload, 'secrets' | 'timestamp' | 'rossum_authorization_token'>;
}

const WRITE_TRIES = 3;

/**
 * In the approved queue `exported` means finished, and stays so if that queue is later put to other use. What needs a
 * look there is an invoice that waits for a robot to collect it. In any queue, a failed export may have been a rejection.
 */
export function awaitsRouting(annotation: Annotation, settings: ApprovalSettings): boolean {
  const { status } = annotation;
  const queue = idOf(annotation.queue);
  if (status === 'failed_export') return true;
  if (queue === settings.approvedDocumentsQueueId) return status === 'confirmed';
  return status === 'exported' && claimedTrail(annotation)?.approvedIn !== queue;
}

/** The annotation and the fields that matter, in one call. A list may leave some out, so it is trusted to move on only. */
async function glance({ api, settings, payload }: Router, id: number): Promise<Invoice | undefined> {
  for await (const page of annotationPages(api, { id, ...withFields(standingFieldIds(settings)) })) {
    const annotation = page.results.find((one) => one.id === id);
    return annotation && evaluate(annotation, sideloadedContent(page)(id), settings, firedAt(payload));
  }
  return undefined;
}

/** The status is the last thing read before the write. Content from before the export is read again. */
async function readWhole({ api, settings, payload }: Router, seen: Annotation): Promise<Invoice> {
  const content = await getContent(api, seen.id);
  const annotation = await getAnnotation(api, seen.id);
  const isLater = annotation.exported_at !== seen.exported_at || annotation.status !== seen.status;
  const current = isLater && awaitsRouting(annotation, settings) ? await getContent(api, seen.id) : content;
  return evaluate(annotation, current, settings, firedAt(payload));
}

/** A robot takes whatever is `confirmed`, so the gate's checks come before that status, and again once it is set. */
async function throughGate(
  router: Router,
  invoice: Invoice,
  decision: Decision | undefined,
): Promise<Decision | undefined> {
  const { api, settings, payload } = router;
  const { annotation, content } = invoice;
  const document = annotation.document ? await api.get<PayloadDocument>(annotation.document) : undefined;
  const about = { annotation: { ...annotation, content: content.nodes }, document };
  const { timestamp, rossum_authorization_token } = payload;
  const event = { event: 'annotation_status', action: 'changed', timestamp, rossum_authorization_token, ...about };
  const context = new RequestContext('annotation_status.changed', event, settings, () => api);
  const { hold } = await checkPayment(context, decision?.trail ? supposing(invoice, decision.trail) : invoice);
  return hold ? withheld(invoice, decision, hold) : decision;
}

async function move(
  { api, settings, payload }: Router,
  { annotation }: Invoice,
  decision: Decision,
): Promise<Decision> {
  const { queueId, status, trail } = decision;
  const metadata = trail && storeTrail(annotation.metadata, trail, sealerFor(settings, payload.secrets));
  try {
    await moveAnnotation(api, annotation, queueId, { status, metadata, siblingQueueIds: workflowQueueIds(settings) });
    return decision;
  } catch (error) {
    if (!(error instanceof RefusedError && error.status === 400 && error.detail.includes('metadata'))) throw error;
    // Rossum measured the metadata larger than we did. Left exported, the invoice would be out of everyone's sight.
    await patchAnnotation(api, annotation.id, { status: 'to_review' });
    return { ...decision, outcome: 'hold', hold: METADATA_FULL, queueId: idOf(annotation.queue) ?? 0 };
  }
}

function movesOn(invoice: Invoice): boolean {
  const decision = decide(invoice, validReceipt(invoice));
  return decision?.status === 'to_review' && !decision.hold && invoice.standing.voided.length === 0;
}

async function routeOnce(router: Router, seen: Annotation): Promise<Routed> {
  const { settings } = router;
  const glanced = await glance(router, seen.id);
  const isSettled = glanced && (!awaitsRouting(glanced.annotation, settings) || movesOn(glanced));
  const found = isSettled ? glanced : await readWhole(router, glanced?.annotation ?? seen);
  const { status, queue } = found.annotation;
  if (seen.status === 'exported' && status === 'exporting' && queue === seen.queue) {
    throw new UnavailableError(`Rossum does not yet show annotation ${seen.id} as exported`);
  }
  if (!awaitsRouting(found.annotation, settings)) return { reason: 'already-routed' };
  const receipt = validReceipt(found);
  if (status === 'failed_export' && receipt?.act !== 'reject') return { reason: 'nothing-to-do' };
  const invoice = status === 'exported' && receipt?.act !== 'reject' ? await withRisks(router, found) : found;
  const approved = decide(invoice, receipt);
  const decision =
    !approved || approved.status === 'confirmed' ? await throughGate(router, invoice, approved) : approved;
  return decision ? { decision: await move(router, invoice, decision), invoice } : { reason: 'nothing-to-do' };
}

/** Moves one invoice on, from what Rossum holds now: as a rule, one read and one write. `seen` is how it looked earlier. */
export async function route(router: Router, seen: Annotation): Promise<Routed> {
  for (let tries = 1; ; tries++) {
    try {
      return await routeOnce(router, seen);
    } catch (error) {
      // Reading again shows whether the write landed.
      if (!(error instanceof UncertainWriteError) || tries === WRITE_TRIES) throw error;
      await sleep(backoffMs(tries));
    }
  }
}
