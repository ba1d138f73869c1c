import type { Amount, Content } from '../../content';
import { type Annotation, idOf, type Query, type RossumClient, type SearchClause, withFields } from '../../rossum';
import { AMOUNT_DUE, CURRENCY, RELEASE } from '../fields';
import { instantOf } from '../local-time';
import { assessRisks, type History, precedentsOf, unknownAccount } from './assess';
import { datedWithin, fromSupplier, notFromSupplier, notNamed, toAccount } from './clauses';
import { factsOf, type InvoiceFacts, payableAccounts, type Reading } from './facts';
import { type Found, listOnce, NOTHING, searchOnce } from './look-up';
import { type Risk, type RisksSettings, riskFields } from './model';

export interface RiskSearch extends Reading {
  readonly api: RossumClient;
  readonly annotation: Annotation;
  readonly content: Content;
  readonly risks: RisksSettings;
  /** The approved queue, and any that once was. */
  readonly paidQueueIds: readonly number[];
  readonly workflowQueueIds: readonly number[];
  needsLongerChain(sum: Amount): boolean;
  /** Whether an annotation in a paid queue went through the gate, whatever its status has been set to since. */
  wasPaid(annotation: Annotation, content: Content): boolean;
  /** Its content as it was then. */
  asPaid(annotation: Annotation, content: Content): Content;
}

const LIVE = ['to_review', 'reviewing', 'postponed', 'confirmed', 'exporting', 'exported', 'failed_export'];
const HOUR_MS = 3_600_000;

const fieldsFor = ({ risks, amountField }: RiskSearch): Query =>
  withFields([...riskFields(risks), amountField, AMOUNT_DUE, CURRENCY, RELEASE]);

/** Another invoice, and the lists of a history that it belongs on. */
interface Examined {
  readonly facts: InvoiceFacts;
  readonly isLive: boolean;
  readonly paidAt: number | undefined;
}

function examine({ annotation, content }: Found['invoices'][number], search: RiskSearch): Examined {
  const queue = idOf(annotation.queue) ?? 0;
  const isInPaidQueue = search.paidQueueIds.includes(queue);
  const isOurs = isInPaidQueue || search.workflowQueueIds.includes(queue) || queue === idOf(search.annotation.queue);
  const isPaid = isInPaidQueue && search.wasPaid(annotation, content);
  return {
    facts: read(annotation, search.asPaid(annotation, content), search),
    // An invoice is exported for a moment in each queue that it leaves. In a queue that is not ours, that is its end.
    isLive: LIVE.includes(annotation.status) && (annotation.status !== 'exported' || isOurs),
    paidAt: isPaid ? instantOf(annotation.exported_at) : undefined,
  };
}

/** An invoice that was found twice counts as it was found last. */
function historyOf(examined: readonly Examined[]): History {
  const all = [...new Map(examined.map((one) => [one.facts.id, one])).values()];
  const paid = all
    .filter(({ paidAt }) => paidAt !== undefined)
    .sort((one, other) => (other.paidAt ?? 0) - (one.paidAt ?? 0) || other.facts.id - one.facts.id);
  return { paid: paid.map(({ facts }) => facts), live: all.filter(({ isLive }) => isLive).map(({ facts }) => facts) };
}

function read({ id, document }: Annotation, content: Content, reading: Reading): InvoiceFacts {
  return { ...factsOf(id, content, reading), document };
}

/** The parts of a split arrive together, and the index may not have them yet. The list does not lag. */
function latestArrivals(search: RiskSearch): Promise<Found> {
  const since = Date.parse(search.annotation.created_at ?? '') - HOUR_MS;
  const recent = Number.isNaN(since) ? {} : { arrived_at_after: new Date(since).toISOString() };
  return listOnce(search.api, { ...fieldsFor(search), ...recent, status: LIVE, ordering: '-created_at' });
}

/**
 * At most four calls, of a hundred invoices each. Three go out together: the supplier's latest invoices, payments
 * to this account that were not the supplier's, and the latest arrivals. The fourth closes the widest gap left.
 *
 * @throws RossumError when one fails: that is never "no risk".
 */
export async function findRisks(search: RiskSearch): Promise<Risk[]> {
  const { api, risks } = search;
  const invoice = read(search.annotation, search.content, search);
  const [surest, wider] = fromSupplier(invoice.supplier);
  const [firstAccount] = risks.newBankAccount || risks.sharedBankAccount ? payableAccounts(invoice) : [];
  const account = firstAccount && toAccount(firstAccount);
  const mayBeSplit = risks.splitUnderLimit && invoice.stake && !invoice.isCreditNote && Date.parse(invoice.date ?? '');
  const near = mayBeSplit ? datedWithin(invoice.date ?? '', risks.splitUnderLimit?.days ?? 0) : undefined;
  if (!surest || (!firstAccount && !near)) return [];

  const live = (...clauses: SearchClause[]): Promise<Found> =>
    searchOnce(api, [{ status: { $in: LIVE } }, ...clauses], '-id', fieldsFor(search));
  const queues = search.paidQueueIds.map((id) => api.url(`queues/${id}`));
  // Reopening a paid invoice must not hide it. Should unpaid ones fill the page, the fourth call leaves them out.
  const inPaidQueues = (...clauses: SearchClause[]): Promise<Found> =>
    searchOnce(api, [{ queue: { $in: queues } }, ...clauses], '-exported_at', fieldsFor(search));
  const paid = (...clauses: SearchClause[]): Promise<Found> =>
    inPaidQueues({ status: { $eq: 'exported' } }, ...clauses);

  const first = await Promise.all([
    !near ? inPaidQueues(surest) : firstAccount ? live(surest) : live(surest, near),
    account ? inPaidQueues(account, ...notFromSupplier(invoice.supplier)) : NOTHING,
    near ? latestArrivals(search) : NOTHING,
  ]);
  const examineAll = ({ invoices }: Found): Examined[] => invoices.map((one) => examine(one, search));
  const examined = first.flatMap(examineAll);

  const closeGap = (): Found | Promise<Found> => {
    const [own, others] = first;
    const precedents = precedentsOf(invoice, historyOf(examined));
    const unknown = risks.newBankAccount && unknownAccount(invoice, precedents);
    const hasBeenPaid = precedents.ownPayments.length > 0;
    if (unknown && own.hasMore) return hasBeenPaid ? paid(surest, toAccount(unknown) ?? surest) : paid(surest);
    if (unknown && !hasBeenPaid && wider) return near ? live(wider) : paid(wider);
    if (account && risks.sharedBankAccount && others.hasMore && precedents.othersPayments.length === 0) {
      const names = precedents.ownPayments.map(({ supplier }) => supplier.name);
      return paid(account, ...notFromSupplier(invoice.supplier), ...notNamed(names));
    }
    if (near && firstAccount && own.hasMore) return live(surest, near);
    return near && wider ? live(wider, near) : NOTHING;
  };
  const history = historyOf([...examined, ...examineAll(await closeGap())]);
  return assessRisks(invoice, history, risks, search.needsLongerChain);
}
