// npm run soak -- [--invoices 10000] [--seed 1] [--minutes <most>] [--without <guard>]
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { dist } from '../../scripts/build/bundle';
import { buildWithout, GUARDS } from './sabotage';
import { type Finding, type SoakReport, soak } from './soak';

const KINDS = ['lost', 'stuck', 'paid unapproved', 'paid twice', 'doubled', 'audited wrongly'] as const;
const STORIES = 3;
/** For the functions' process and each command. One that outgrows it dies, which fails the run. */
const PRODUCT_HEAP_MB = 128;

const listed = (counts: Readonly<Record<string, number>>): string =>
  Object.entries(counts)
    .map(([name, count]) => `${name} ${count}`)
    .sort()
    .join(', ');

const tell = ({ annotation, kind, detail, story }: Finding): string =>
  `\nAnnotation ${annotation} is ${kind}: ${detail}\n${story}`;

function printReport({ counts, problems }: SoakReport): void {
  for (const [heading, counted] of Object.entries(counts)) console.log(`${heading}: ${listed(counted)}`);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const seconds = Math.round((userCPUTime + systemCPUTime) / 1e6);
  console.log(`the soak with its simulator: ${Math.round(maxRSS / 1024)} MB at its peak, ${seconds} s of CPU`);
  const byKind = KINDS.map((kind) => problems.filter((problem) => problem.kind === kind));
  console.log(`problems: ${KINDS.map((kind, at) => `${kind} ${byKind[at]?.length}`).join(', ')}`);
  for (const finding of byKind.flatMap((found) => found.slice(0, STORIES))) console.log(tell(finding));
}

function tellAsJudged(): (problems: readonly Finding[]) => void {
  let [judged, told] = [0, 0];
  return (problems) => {
    for (const finding of problems) if (told++ < STORIES) console.error(tell(finding));
    if (++judged % 500 > 0) return;
    const megabytes = Math.round(process.memoryUsage.rss() / 2 ** 20);
    console.error(`${judged} judged in ${Math.round(process.uptime())} s, ${megabytes} MB`);
  };
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      invoices: { type: 'string' },
      seed: { type: 'string' },
      minutes: { type: 'string' },
      without: { type: 'string' },
    },
  });
  const [invoices, seed] = [Number(values.invoices ?? 10_000), Number(values.seed ?? 1)];
  if (!(Number.isInteger(invoices) && invoices > 0 && Number.isInteger(seed))) {
    throw new Error('--invoices and --seed take whole numbers');
  }
  const minutes = Number(values.minutes ?? 24 * 60);
  if (!(minutes > 0)) throw new Error('--minutes takes a number above 0');
  const guard = values.without === undefined ? undefined : GUARDS[values.without];
  if (values.without !== undefined && !guard) throw new Error(`--without takes ${Object.keys(GUARDS).join(', ')}`);
  console.log(`${invoices} invoices, seed ${seed}${guard ? `, without the guard ${values.without}` : ''}`);
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --max-old-space-size=${PRODUCT_HEAP_MB}`;
  const folder = guard && (await buildWithout(guard));
  try {
    const signal = AbortSignal.timeout(Math.round(minutes * 60_000));
    const report = await soak({
      invoices,
      seed,
      dist: folder ?? dist,
      timeouts: true,
      signal,
      onJudged: tellAsJudged(),
    });
    printReport(report);
    process.exitCode = report.problems.length > 0 ? 1 : 0;
  } finally {
    if (folder) rmSync(folder, { recursive: true });
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
