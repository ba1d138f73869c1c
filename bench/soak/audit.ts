import type { Entry } from '../../cli/commands/audit/entries';
import type { Invoice, Problem } from './invoice';
import type { Office } from './office';
import { dayAfter } from './policy';

/** What `audit` has to say of each invoice. It is all that the soak keeps of one that is finished. */
export type Expectations = Map<number, 'paid' | 'bypassed' | 'tampered' | 'unpaid'>;

export function expectationOf({ releases }: Office, { id, bypassed, tampered }: Invoice) {
  return releases.has(id) ? 'paid' : bypassed ? 'bypassed' : tampered ? 'tampered' : 'unpaid';
}

function faultIn(rows: readonly Entry[], expected: string, confirmers: readonly unknown[]): string | false {
  if (expected === 'bypassed') return !rows.some(({ covered }) => covered === false) && 'the bypass is not marked';
  const approvals = rows.filter(({ event }) => event === 'approved');
  if (approvals.some(({ username }) => !confirmers.includes(username))) return 'an approval that nobody gave';
  if (expected === 'tampered') return false;
  const broken = rows.find(({ seal }) => seal !== 'valid');
  if (broken) return `a row's seal is ${broken.seal}`;
  if (expected === 'unpaid') return false;
  if (approvals.length === 0) return 'a payment without its approvals';
  return rows.some(({ covered }) => covered !== true) && `a right payment is marked: ${rows[0]?.problem}`;
}

/** Runs the built `audit` as an auditor who holds the public keys, and checks what it says of these invoices. */
export async function audit(office: Office, expectations: Expectations): Promise<[Problem[], verified: number]> {
  const keys = office.publicKeys.flatMap((key) => ['--public-key', key]);
  const { stdout, stderr } = await office.run('audit', '--json', '--from', dayAfter(-2), '--to', '2999-01-01', ...keys);
  if (stdout === '') throw new Error(`audit printed nothing: ${stderr}`);
  const { entries } = JSON.parse(stdout) as { entries: Entry[] };
  const rowsOf = new Map<number, Entry[]>();
  for (const row of entries) rowsOf.set(row.annotationId, [...(rowsOf.get(row.annotationId) ?? []), row]);
  const problems = [...expectations].flatMap(([annotation, expected]): Problem[] => {
    const confirmers = office.rossum
      .timeline(annotation)
      .flatMap((step) => (step.type === 'confirmed' || step.type === 'blocked' ? step.user : []));
    const detail = faultIn(rowsOf.get(annotation) ?? [], expected, confirmers);
    return detail ? [{ kind: 'audited wrongly', annotation, detail }] : [];
  });
  return [
    problems,
    entries.filter(({ annotationId, seal }) => expectations.has(annotationId) && seal === 'valid').length,
  ];
}
