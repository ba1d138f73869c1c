import { audit, type Expectations } from './audit';
import type { Problem } from './invoice';
import type { Office } from './office';

/**
 * The finished invoices that the account still holds. The simulator keeps them in memory, so the older half is audited
 * and erased whenever the newer one is full, as an account's retention period would.
 */
export class Archive {
  /** How many invoices have been audited, and how many of their rows have a seal that verifies. */
  readonly counts = { audited: 0, verified: 0 };
  #older: Expectations = new Map();
  #newer: Expectations = new Map();

  constructor(
    private readonly office: Office,
    private readonly half: number,
    private readonly onMisaudited: (problems: readonly Problem[]) => void,
  ) {}

  add(...[id, expected]: Parameters<Expectations['set']>): void {
    this.#newer.set(id, expected);
  }

  async makeRoom(): Promise<void> {
    if (this.#newer.size < this.half) return;
    const due = this.#older;
    [this.#older, this.#newer] = [this.#newer, new Map()];
    if (due.size === 0) return;
    await this.#audit(due);
    await this.#erase(due.keys());
  }

  auditTheRest(): Promise<void> {
    return this.#audit(new Map([...this.#older, ...this.#newer]));
  }

  async #audit(expectations: Expectations): Promise<void> {
    const [problems, verified] = await audit(this.office, expectations);
    this.counts.audited += expectations.size;
    this.counts.verified += verified;
    this.onMisaudited(problems);
  }

  /** A queue that is deleted takes its annotations with it. */
  async #erase(ids: Iterable<number>): Promise<void> {
    const { rossum } = this.office;
    const call = async (method: string, path: string, body?: object): Promise<void> => {
      const answer = await rossum.request(method, path, body);
      if (answer.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(answer.body)}`);
    };
    const bin = rossum.addQueue();
    for (const id of ids) await call('PATCH', `annotations/${id}`, { queue: bin.url });
    await call('DELETE', `queues/${bin.id}?delete_after=0`);
  }
}
