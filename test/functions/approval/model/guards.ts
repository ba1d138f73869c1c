// Takes each guard out of the hooks in turn, and plays random lives until the oracle notices. `npm run test:guards`.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { playLives } from './lives';

const MOST_LIVES = 300;

/** The kind of mischief that it guards against, which the lives are then drawn from; a file under shared/approval; the text of the guard, and what is put in its place. */
const GUARDS = {
  "the trail's seal": ['trails', 'trail/read.ts', "seal !== 'valid' && !counts(", 'false && !counts('],
  "the trail's annotation": ['transplants', 'trail/read.ts', 'data.annotation !== annotation.id', 'false'],
  "the stock of the sample's stamps": ['trails', 'trail/read.ts', '!demandsSeals(settings) ||', 'stored == null ||'],
  "the receipt's seal": ['receipts', 'receipt.ts', 'isBelieved(seal, settings)', 'true'],
  "the receipt's turn": ['rejections', 'receipt.ts', ", 'turn', 'after'", ''],
  'the need for a receipt': [
    'receipts',
    'decide.ts',
    'const isIntake =',
    "receipt ??= { user: -1, at: '', values: standing.values };\nconst isIntake =",
  ],
  'the values of an approval': [
    'edits',
    'evaluate.ts',
    'changesSince(act.values, content, values).length === 0',
    'true',
  ],
  'the fields that are always watched': [
    'edits',
    'settings/needs.ts',
    '...decisive, AMOUNT, AMOUNT_DUE, CURRENCY, ',
    '',
  ],
  'the amount due': ['edits', 'chain.ts', '[amountField, AMOUNT_DUE]', '[amountField]'],
  "the receipt's values": [
    'stopped',
    'receipt.ts',
    'changesSince(record.values, content, standing.values).length === 0',
    '(record.values = due.values)',
  ],
  'the withdrawal by a rejection': ['rejections', 'rejection.ts', '!isTakenBack(approval)', 'true'],
  'named approvers and owners': [
    'people',
    'places.ts',
    'approvers || owners ?',
    'false ?',
    'demand.owned.filter(',
    '[].filter(',
  ],
  'the number of approvers': ['people', 'places.ts', 'Math.max(count, 1)', '1'],
  "a substitute's days": ['people', 'places.ts', 'from <= day && day <= until', 'true'],
  'distinct approvers': [
    'people',
    'settings/index.ts',
    'distinctApprovers: z._default(z.boolean(), false)',
    'distinctApprovers: z.transform(() => false)',
  ],
  'the second person': ['edits', 'evaluate.ts', 'confirmers.size < 2', 'false'],
  'the bar on whoever confirmed at intake': [
    'people',
    'decide.ts',
    'withAct(standing.trail.submissions, act)',
    'withAct(standing.trail.submissions, { ...act, user: -act.user, name: undefined })',
  ],
  'the level that a risk adds': ['edits', 'chain.ts', 'risks.map(({ level }) => level)', '[]'],
  'the approvals at the gate': ['transplants', 'payment/gate.ts', 'whyNotApproved(invoice.standing)', 'undefined'],
  'the earlier payment': [
    'wiping',
    'payment/record.ts',
    'const entry = paymentEntry(annotation, document);',
    'return false;\nconst entry = undefined;',
  ],
  'the record on the document': ['wiping', 'payment/record.ts', 'if (!document) return false;', 'return false;'],
  'the duplicates at the gate': ['gate', 'payment/rivals.ts', 'found?.matches ?? []', '[]'],
  'the copies at the gate': ['copies', 'payment/rivals.ts', 'if (copy) {', 'if (false) {'],
  'the duplicate that is being paid': [
    'gate',
    'payment/rivals.ts',
    'const isAtGate =',
    "if (seen.status === 'exporting') return false;\nconst isAtGate =",
  ],
  'the release in the export hook': [
    'gate',
    'payment/release.ts',
    'const { annotation } = payload;',
    'return true;\nconst { annotation } = payload;',
  ],
};

async function productWithout([file, ...edits], outfile) {
  const path = join(__dirname, '../../../../shared/approval', file);
  let contents = readFileSync(path, 'utf8');
  for (let at = 0; at < edits.length; at += 2) {
    if (!contents.includes(edits[at])) throw new Error(`${file} no longer has the text: ${edits[at]}`);
    contents = contents.replace(edits[at], edits[at + 1]);
  }
  const setup = ({ onLoad }) =>
    onLoad({ filter: /approval/ }, (loaded) => (loaded.path === path ? { contents, loader: 'ts' } : undefined));
  const entryPoints = [join(__dirname, 'product.ts')];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
    plugins: [{ name: 'unguard', setup }],
  });
  return require(outfile);
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'guards-'));
  const chosen = Object.entries(GUARDS).filter(([name]) => new RegExp(process.argv[2] ?? '').test(name));
  for (const [index, [name, [kind, ...edit]]] of chosen.entries()) {
    const product = await productWithout(edit, join(folder, `${index}.js`));
    const failure = await playLives(product, { seed: 1, numRuns: MOST_LIVES, kinds: [kind] }).then(
      () => undefined,
      (error) => error,
    );
    const wrong = /"wrong":\["\d+ was ([^"]+)"/.exec(failure?.cause?.message)?.[1];
    const lives = /after (\d+) tests/.exec(failure?.message)?.[1];
    console.log(
      `Without ${name}: ${wrong ? `${wrong}, in life ${lives}` : `NOT FOUND ${failure?.cause?.message ?? ''}`}`,
    );
    if (!wrong) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}

main().then(() => process.exit());
