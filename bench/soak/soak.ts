import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startHandlers } from '../../cli/commands/demo/handlers';
import { BEHAVIOUR_SWITCHES, type Behaviour, type Simulator, startSimulator } from '../../simulator';
import { seededRandom } from '../random';
import { Archive } from './archive';
import type { Problem } from './invoice';
import { Office } from './office';
import { policies } from './policy';
import { Storm } from './storm';
import { Tally } from './tally';
import { Window } from './window';

export interface SoakOptions {
  readonly invoices: number;
  /** Decides the simulator's switches and the draws. What meets which draw also depends on timing. */
  readonly seed: number;
  /** The built product to try. */
  readonly dist: string;
  readonly timeouts: boolean;
  /** The account holds between this many finished invoices and twice as many. */
  readonly kept?: number;
  /** No more post comes once this is aborted. What is under way is finished, and all is audited. */
  readonly signal?: AbortSignal;
  /** Called for each invoice as it ends. */
  readonly onJudged?: (problems: readonly Finding[]) => void;
}

export type Finding = Problem & { readonly story: string };

type Heading = 'letters' | 'cases' | 'acts' | 'traffic' | 'faults' | 'outcomes';

export interface SoakReport {
  readonly counts: Readonly<Record<Heading, Readonly<Record<string, number>>>>;
  readonly problems: readonly Finding[];
}

const SECRET = 'soak-signing-secret';
const CALLS_BETWEEN_KILLS = 20_000;
// A delivery's time runs from when it gets one of these, so few of them keep a slow machine from timing out.
const DELIVERIES_AT_ONCE = 12;
const MOST_WITHOUT_SIDELOAD = 50;

/** Any three seeds in a row give each switch each of its values. */
function switchesOf(seed: number): Behaviour {
  const offsets = seededRandom(0);
  const chosen = Object.entries(BEHAVIOUR_SWITCHES).map(([name, values]) => [
    name,
    values[(Math.abs(seed) + offsets.between(0, 5)) % values.length],
  ]);
  return Object.fromEntries(chosen);
}

function countTraffic(rossum: Simulator): Tally {
  const traffic = new Tally();
  rossum.failDeliveries(() => void traffic.add('deliveries'));
  rossum.failCalls(({ hook, event, method }) => {
    if (hook !== null) traffic.add('API calls');
    if (event === 'invocation.scheduled' && method === 'PATCH') traffic.add('writes by the sweep');
    return undefined;
  });
  return traffic;
}

/** Works the invoices through all five built functions in a storm of faults, judges each as it ends, and audits all. */
export async function soak(options: SoakOptions): Promise<SoakReport> {
  const { invoices, seed, dist, timeouts, kept = 1000, signal, onJudged } = options;
  const random = seededRandom(seed);
  const { contentSideload, ...switches } = switchesOf(seed);
  const pace = { indexLagMs: 2000, retryDelayMs: 50, timeoutScale: 1, concurrency: DELIVERIES_AT_ONCE };
  const rossum = await startSimulator({ ...switches, ...pace, seed, history: 100 });
  const handlerOptions = { command: join(dist, 'cli/index.js'), rossumUrl: rossum.url, secret: SECRET };
  const handlers = await startHandlers(handlerOptions);
  const callsBetweenKills = Math.min(CALLS_BETWEEN_KILLS, 150 + invoices * 10);
  const storm = new Storm(rossum, handlers, handlerOptions, { random, timeouts, callsBetweenKills });
  const folder = mkdtempSync(join(tmpdir(), 'rossum-hooks-soak-'));
  try {
    const [first, second] = policies();
    const office = new Office(rossum, first, { ...handlerOptions, url: handlers.url }, folder);
    await office.open();
    const traffic = countTraffic(rossum);
    storm.begin();
    const problems: Finding[] = [];
    const withStory = (problem: Problem): Finding => ({ ...problem, story: rossum.story(problem.annotation) });
    const archive = new Archive(office, kept, (found) => problems.push(...found.map(withStory)));
    const window = new Window(office, storm, archive, random, invoices, (found) => {
      const findings = found.map(withStory);
      problems.push(...findings);
      onJudged?.(findings);
    });
    const upTo = async (share: number): Promise<void> => {
      const most = Math.floor(share * invoices);
      while (window.arrived < most && !signal?.aborted) {
        await window.shift(most);
        await archive.makeRoom();
      }
    };
    await upTo(0.35);
    // Between shifts, so that the judge knows which policy each payment was under.
    await office.install(second);
    await upTo(0.65);
    await Promise.all([office.install(second, '--rotate-key'), upTo(0.7)]);
    await upTo(Math.max(0.98, 1 - MOST_WITHOUT_SIDELOAD / invoices));
    // Without this sideload each invoice in a list costs a call, which is too slow for the whole run, or its audit.
    rossum.configure({ contentSideload });
    const last = signal?.aborted ? 0 : invoices;
    while (window.arrived < last || !window.isEmpty) await window.shift(last);
    await storm.end();
    rossum.configure({ contentSideload: 'served' });

    await archive.auditTheRest();
    const { letters, cases, acts, outcomes } = window.tallies;
    outcomes.add('audited', archive.counts.audited);
    outcomes.add('audit rows whose seal verifies', archive.counts.verified);
    outcomes.add('invoices', window.arrived);
    outcomes.add('keys', office.publicKeys.length);
    const tallies = Object.entries({ letters, cases, acts, traffic, faults: storm.struck, outcomes });
    return {
      counts: Object.fromEntries(tallies.map(([name, { counts }]) => [name, counts])) as SoakReport['counts'],
      problems,
    };
  } finally {
    await (await storm.end()).stop('SIGKILL');
    await rossum.close();
    rmSync(folder, { recursive: true });
  }
}
