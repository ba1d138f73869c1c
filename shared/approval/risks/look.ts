import { type Amount, Content } from '../../content';
import type { Annotation, RossumClient } from '../../rossum';
import { amountAtStake, chainFor } from '../chain';
import { type Invoice, supposing } from '../evaluate';
import { passedTheGate, wasPaid } from '../payment/record';
import { readRelease } from '../payment/release';
import { isBelieved } from '../seal';
import { type ApprovalSettings, paidQueueIds, workflowQueueIds } from '../settings';
import { changesSince, isDigest } from '../values';
import { ACCOUNT_FIELDS } from './model';

/** Undefined where the invoice would be held for its amount. */
export function stakeOf(content: Content, settings: ApprovalSettings): Amount | undefined {
  const amount = amountAtStake(content, settings);
  return 'code' in amount ? undefined : amount;
}

/** Whether this sum, in place of the invoice's own amount, brings in another level. */
export function needsLongerChain(content: Content, settings: ApprovalSettings, sum: Amount): boolean {
  const [own, longer] = [
    chainFor(content, settings),
    chainFor(content, settings, [{ kind: 'splitUnderLimit', sum: sum.toFixed() }]),
  ];
  return !own.hold && (longer.hold !== undefined || longer.levels.length > own.levels.length);
}

/** A paid invoice can still be edited, and an account or supplier that is typed into it then has not been paid. */
function asPaid(annotation: Annotation, content: Content, settings: ApprovalSettings): Content {
  const release = readRelease(annotation, content, settings);
  const edited = changesSince(release?.record.values ?? {}, content).filter(
    ({ field }) => ACCOUNT_FIELDS.includes(field) || field.startsWith('sender_'),
  );
  if (!release || edited.length === 0 || !isBelieved(release.seal, settings)) return content;
  const kept = content.schemaIds().filter((schemaId) => !edited.some(({ field }) => field === schemaId));
  const restored = edited.flatMap(({ field, was }) =>
    (isDigest(was) ? [] : was.split('\n')).map(
      (value) => ({ id: 0, category: 'datapoint', schema_id: field, content: { value } }) as const,
    ),
  );
  return new Content([...kept.flatMap((schemaId) => content.fields(schemaId)), ...restored]);
}

/** The invoice with its risks looked for, unless they have been with today's values. A failed search throws. */
export async function withRisks(source: { readonly api: RossumClient }, invoice: Invoice): Promise<Invoice> {
  const { annotation, content, settings, standing } = invoice;
  const { risksDue: basis } = standing;
  if (basis === undefined || !settings.risks || chainFor(content, settings).hold) return invoice;
  const { findRisks } = await import('./search');
  const found = await findRisks({
    ...{ api: source.api, annotation, content, risks: settings.risks, amountField: settings.amountField },
    paidQueueIds: paidQueueIds(settings),
    workflowQueueIds: [...(settings.intakeQueueIds ?? []), ...workflowQueueIds(settings)],
    stakeOf: (other) => stakeOf(other, settings),
    needsLongerChain: (sum) => needsLongerChain(content, settings, sum),
    wasPaid: (other, fields) =>
      other.status === 'exported'
        ? passedTheGate(other, fields, settings)
        : wasPaid(other, fields, undefined, settings),
    asPaid: (other, fields) => asPaid(other, fields, settings),
  });
  return supposing(invoice, { risks: { basis, found } });
}
