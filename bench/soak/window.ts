import type { Random } from '../random';
import type { Archive } from './archive';
import { expectationOf } from './audit';
import { drawCase, ORDINARY } from './cases';
import { problemsOf } from './inspect';
import type { Problem } from './invoice';
import type { Office } from './office';
import { People } from './people';
import { billOf, supplierOf } from './post';
import type { Storm } from './storm';
import { Tally } from './tally';
import { type Shifts, Work } from './work';

const CASES_AT_ONCE = 30;
const SHIFT_MS = 3 * 3_600_000;
const [REGULAR_SUPPLIERS, REGULAR_SHARE] = [10, 0.05];

/** A window of cases under way. In each shift people work on them all at once; then time passes, and the sweep runs. */
export class Window {
  readonly tallies = { letters: new Tally(), cases: new Tally(), acts: new Tally(), outcomes: new Tally() };
  arrived = 0;
  #cases = 0;
  #open: Shifts[] = [];

  constructor(
    private readonly office: Office,
    private readonly storm: Storm,
    private readonly archive: Archive,
    private readonly random: Random,
    private readonly invoices: number,
    private readonly onJudged: (problems: readonly Problem[]) => void,
  ) {}

  get isEmpty(): boolean {
    return this.#open.length === 0;
  }

  /** Takes in new post while there is room, until `most` invoices have arrived. */
  async shift(most: number): Promise<void> {
    const { rossum } = this.office;
    while (this.#open.length < CASES_AT_ONCE && this.arrived < most) this.#open.push(this.#admit());
    const steps = await Promise.all(this.#open.map((one) => one.next()));
    this.#open = this.#open.filter((_, at) => !steps[at]?.done);
    await this.storm.revived();
    await rossum.runSchedules();
    await this.storm.revived();
    rossum.advanceClock(SHIFT_MS);
  }

  #admit(): Shifts {
    const { office, random, storm, tallies } = this;
    const drawn = drawCase(this.#cases++, random);
    const kind = this.arrived + drawn.invoices > this.invoices ? ORDINARY : drawn;
    this.arrived += kind.invoices;
    tallies.cases.add(kind.name);
    const serial = REGULAR_SUPPLIERS + 2 * this.#cases;
    const supplier = kind === ORDINARY && random.chance(REGULAR_SHARE) ? random.between(1, REGULAR_SUPPLIERS) : serial;
    const bill = billOf(serial, supplierOf(supplier, random), random);
    const other = billOf(serial + 1, supplierOf(serial + 1, random), random);
    const work = new Work(new People(office, random), storm, tallies.acts, tallies.letters);
    return this.#judged(work, kind.play(work, bill, other));
  }

  async *#judged(work: Work, play: Shifts): Shifts {
    const { office, tallies } = this;
    yield* play;
    await work.meddleWithPaid();
    for (const invoice of work.invoices) this.onJudged(problemsOf(office, invoice));
    for (const invoice of work.invoices) {
      const { id } = invoice;
      const expected = expectationOf(office, invoice);
      this.archive.add(id, expected);
      tallies.outcomes.add(expected === 'paid' || expected === 'bypassed' ? expected : office.rossum.place(id).status);
      const since = office.rossum.timeline(id).slice(office.releases.get(id)?.[0]?.steps ?? Number.POSITIVE_INFINITY);
      const end = since.find((step) => step.type === 'status');
      if (end?.to === 'failed_export') tallies.outcomes.add('paid, though the export then failed');
      office.releases.delete(id);
      this.storm.forget(id);
    }
  }
}
