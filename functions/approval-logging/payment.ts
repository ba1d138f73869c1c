import { decide } from '../../shared/approval/decide';
import type { Invoice } from '../../shared/approval/evaluate';
import { RELEASE } from '../../shared/approval/fields';
import { checkPayment, usesApi, type Verdict } from '../../shared/approval/payment/gate';
import { recordPayment, wasPaid } from '../../shared/approval/payment/record';
import { attemptOf, type Release } from '../../shared/approval/payment/release';
import { isRejected, overdueRejection, validReceipt } from '../../shared/approval/receipt';
import { type Sealer, sealerFor } from '../../shared/approval/seal';
import { isSealedOption, sealedOptions } from '../../shared/approval/sealed-options';
import type { ApprovalSettings } from '../../shared/approval/settings';
import { pack } from '../../shared/approval/trail/model';
import { describeDecision } from '../../shared/approval/wording';
import { error, type Operation } from '../../shared/content';
import type { HookContext, HookResult } from '../../shared/hook/definition';
import { wayOn } from './review';
import { show, stampOperations } from './stamps';

function releaseOperations(invoice: Invoice, verdict: Verdict | undefined, isPaid: boolean, seal: Sealer): Operation[] {
  const { annotation, content, settings, standing, now } = invoice;
  const field = content.field(RELEASE);
  if (!field) return [];
  const pays = verdict !== undefined && !verdict.hold;
  const chain = standing.levels.map(({ level }) => level.id);
  const release: Release = {
    ...{ annotation: annotation.id, queue: settings.approvedDocumentsQueueId, pays, values: standing.values },
    ...attemptOf(annotation, now),
    trail: pays ? pack({ ...standing.trail, chain }) : undefined,
    waived: verdict?.waived?.length ? [...verdict.waived] : undefined,
  };
  // The release that it was paid on stays, as the record of that payment.
  const sealed = isPaid ? (field.options?.filter(isSealedOption) ?? []) : sealedOptions('release', [release], seal);
  return show(field, String(pays), [{ value: String(pays), label: pays ? 'Released' : 'Refused' }, ...sealed]);
}

/** The export from the approved queue is the payment. This is its gate. */
export async function onPayment(context: HookContext<ApprovalSettings>, invoice: Invoice): Promise<HookResult> {
  const { annotation, content, settings, standing, now } = invoice;
  const { document, secrets } = context.payload;
  const seal = sealerFor(settings, secrets);
  const isPaid = wasPaid(annotation, content, document, settings);
  // A rejection fails the export too: one that went through would be paid. Routing then takes it back.
  const isSentBack = isRejected(content) || overdueRejection(invoice) !== undefined;
  const rejection = isSentBack && !isPaid ? decide(invoice, validReceipt(invoice)) : undefined;
  const verdict = rejection ? undefined : await checkPayment(context, invoice);
  const released = releaseOperations(invoice, verdict, isPaid, seal);
  const hold = rejection?.hold ?? verdict?.hold;
  if (rejection || hold) {
    const why = hold ? `${hold.text}${wayOn(hold)}` : rejection && describeDecision(rejection, settings);
    const messages = [error(`This invoice may not be exported. ${why}`, hold?.field)];
    return {
      decision: 'blocked',
      reason: hold?.code ?? 'reject',
      messages,
      operations: released,
      metrics: { Blocked: 1 },
    };
  }
  const stamps = stampOperations(invoice, { approvals: standing.approvals, seal });
  const entry = { state: 'released', ...attemptOf(annotation, now) } as const;
  const isRecorded = usesApi(context) && (await recordPayment(context.api, annotation, document, entry));
  return {
    decision: 'released',
    reason: isRecorded ? 'trail-covers' : 'trail-covers; not recorded on the document',
    operations: [...stamps, ...released],
  };
}
