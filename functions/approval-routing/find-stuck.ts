import { evaluate, whyNotApproved } from '../../shared/approval/evaluate';
import { predatesSeals } from '../../shared/approval/payment/record';
import { isRejected, validReceipt } from '../../shared/approval/receipt';
import { type ApprovalSettings, levelAt } from '../../shared/approval/settings';
import { standingFieldIds } from '../../shared/approval/settings/needs';
import { claimedTrail } from '../../shared/approval/trail/claimed';
import type { Content } from '../../shared/content';
import {
  type Annotation,
  annotationPages,
  idOf,
  type RossumClient,
  sideloadedContent,
  withFields,
} from '../../shared/rossum';
import { awaitsRouting } from './route';

// An intake queue may hold years of exports from before the installation. The newest come first, so stopping after
// this many pages without a find costs nothing but an invoice that is older than all of them.
const EMPTY_PAGES = 10;

// What a search of a list that is not in order leaves for the other queues, and for routing its finds.
const RESERVE_MS = 15_000;

function isOurs(annotation: Annotation, time: string | null | undefined, { sweepSince }: ApprovalSettings): boolean {
  return claimedTrail(annotation) !== undefined || Date.parse(time ?? '') >= Date.parse(sweepSince ?? '');
}

/** Paid under a version 1 trail, and then moved here. Nothing else brings such a trail to intake but a hold or a rejection. */
function isShelved(annotation: Annotation, settings: ApprovalSettings): boolean {
  const { v, hold, rejection } = claimedTrail(annotation) ?? {};
  const isAtIntake = !levelAt(idOf(annotation.queue), settings);
  return v === 1 && !hold && !rejection && isAtIntake && predatesSeals(annotation, settings);
}

const isNewestFirst = (times: readonly number[]): boolean =>
  (times[0] ?? 0) > (times.at(-1) ?? 0) && times.every((time, index) => time <= (times[index - 1] ?? time));

/** Rossum passes over a filter or an ordering that it does not know, so neither is taken on trust. */
async function leftExported(
  api: RossumClient,
  settings: ApprovalSettings,
  queue: number,
  after?: string,
): Promise<Annotation[]> {
  const query = { queue, status: 'exported', ordering: '-exported_at', ...(after && { exported_at_after: after }) };
  const stuck: Annotation[] = [];
  const times: number[] = [];
  let emptyPages = 0;
  for await (const { results } of annotationPages(api, query)) {
    const exported = results.filter((one) => idOf(one.queue) === queue && one.status === 'exported');
    const found = exported.filter(
      (one) =>
        !isShelved(one, settings) && isOurs(one, one.exported_at ?? one.confirmed_at ?? one.created_at, settings),
    );
    stuck.push(...found);
    times.push(...results.flatMap((one) => Date.parse(one.exported_at ?? '') || []));
    if (found.length > 0 || ++emptyPages < EMPTY_PAGES) continue;
    if (isNewestFirst(times) || api.timeLeft() < RESERVE_MS) break;
    if (after || !settings.sweepSince) continue;
    return [...stuck, ...(await leftExported(api, settings, queue, new Date(settings.sweepSince).toISOString()))];
  }
  return stuck;
}

function isUnpayable(annotation: Annotation, content: Content, settings: ApprovalSettings): boolean {
  const invoice = evaluate(annotation, content, settings, new Date().toISOString());
  if (validReceipt(invoice)?.act === 'reject') return true;
  if (annotation.status !== 'confirmed') return false;
  const gap = whyNotApproved(invoice.standing);
  return isRejected(content) || (gap !== undefined && gap.code !== 'missing-field');
}

/** In the approved queue: rejected, or waiting for the robot with values that nobody approved. */
async function leftUnpayable(api: RossumClient, settings: ApprovalSettings): Promise<Annotation[]> {
  const queue = settings.approvedDocumentsQueueId;
  const fields = withFields(standingFieldIds(settings));
  const stuck: Annotation[] = [];
  for await (const page of annotationPages(api, { queue, status: ['failed_export', 'confirmed'], ...fields })) {
    const contentOf = sideloadedContent(page);
    for (const one of page.results) {
      if (idOf(one.queue) !== queue || !isOurs(one, one.confirmed_at ?? one.modified_at, settings)) continue;
      if (isUnpayable(one, contentOf(one.id), settings)) stuck.push(one);
    }
  }
  return stuck;
}

/**
 * Invoices whose every delivery failed, oldest first. One without a trail must date from `sweepSince` on:
 * history from before the installation stays put.
 */
export async function findStuck(
  api: RossumClient,
  settings: ApprovalSettings,
  intakeQueueIds: readonly number[],
): Promise<Annotation[]> {
  const queues = new Set([...settings.routingGroups.map((level) => level.queue_id), ...intakeQueueIds]);
  queues.delete(settings.approvedDocumentsQueueId);
  const stuck = new Map<number, Annotation>();
  const keep = (found: readonly Annotation[]): void => {
    for (const one of found) if (awaitsRouting(one, settings)) stuck.set(one.id, one);
  };
  for (const queue of queues) keep(await leftExported(api, settings, queue));
  keep(await leftUnpayable(api, settings));
  return [...stuck.values()].sort((a, b) => (a.exported_at ?? '').localeCompare(b.exported_at ?? ''));
}
