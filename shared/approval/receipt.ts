import * as z from 'zod/mini';
import type { Content, Datapoint } from '../content';
import { idOf } from '../rossum';
import type { Invoice } from './evaluate';
import { REJECT_FLAG, timeField } from './fields';
import { instantOf } from './local-time';
import { isBelieved } from './seal';
import { readSealed } from './sealed-options';
import { levelAt } from './settings';
import { personShape, valuesSchema } from './trail/model';
import { changesSince } from './values';

const receiptSchema = z.object({
  annotation: z.number(),
  queue: z.number(),
  turn: z.number(),
  /** The trail's `exported`, which tells this turn from the same turn of a trail that was started again. */
  after: z.optional(z.number()),
  act: z.enum(['approve', 'reject']),
  /** Without a user, it records the values that the import gave. */
  ...personShape,
  values: valuesSchema,
});

/** That someone pressed the button, issued in the signed `confirm` event. Nothing else counts as consent. */
export type Receipt = z.output<typeof receiptSchema>;

export const isRejected = (content: Content): boolean => content.text(REJECT_FLAG).toLowerCase() === 'true';

/** The receipt that this person gets for confirming the invoice as it is. */
export function receiptFor(invoice: Invoice, person: Pick<Receipt, 'user' | 'name'>): Receipt {
  const { annotation, content, standing, now } = invoice;
  return {
    annotation: annotation.id,
    queue: idOf(annotation.queue) ?? 0,
    turn: standing.trail.turn,
    after: standing.trail.exported,
    act: isRejected(content) ? 'reject' : 'approve',
    ...person,
    at: now,
    values: standing.values,
  };
}

/** The field that takes the receipt to routing: this level's stamp, else any level's, else the reject flag. */
export function carrierOf({ annotation, content, settings }: Invoice): Datapoint | undefined {
  const own = levelAt(idOf(annotation.queue), settings);
  const stamps = (own ? [own] : settings.routingGroups).map(({ id }) => content.field(timeField(id)));
  return stamps.find(Boolean) ?? (isRejected(content) ? content.field(REJECT_FLAG) : undefined);
}

function receiptsOfThisTurn(invoice: Invoice): Receipt[] {
  const { settings } = invoice;
  const due = receiptFor(invoice, {});
  return readSealed(carrierOf(invoice), 'receipt', receiptSchema, settings)
    .filter(({ record }) =>
      (['annotation', 'queue', 'turn', 'after'] as const).every((key) => record[key] === due[key]),
    )
    .filter(({ seal }) => isBelieved(seal, settings))
    .map(({ record }) => record);
}

/**
 * A rejection whose export failed, and that routing has yet to carry out. It stands whatever has become of the flag
 * and the values: were it dropped, the approvals that it withdraws would pay the invoice.
 */
export function overdueRejection(invoice: Invoice): Receipt | undefined {
  const failedAt = instantOf(invoice.annotation.export_failed_at);
  if (failedAt === 0) return undefined;
  return receiptsOfThisTurn(invoice).find(({ act, at }) => act === 'reject' && instantOf(at) <= failedAt);
}

/** The receipt for this annotation, queue and turn, and for today's values. */
export function validReceipt(invoice: Invoice): Receipt | undefined {
  const { content, standing } = invoice;
  const due = receiptFor(invoice, {});
  return (
    overdueRejection(invoice) ??
    receiptsOfThisTurn(invoice).find(
      (record) => record.act === due.act && changesSince(record.values, content, standing.values).length === 0,
    )
  );
}
