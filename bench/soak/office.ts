import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HandlerOptions } from '../../cli/commands/demo/handlers';
import { root } from '../../scripts/build/bundle';
import { mayPay } from '../../shared/approval/payment/release';
import type { HookPayload } from '../../shared/hook';
import { field, type SimulatedUser, type Simulator, section, table } from '../../simulator';
import {
  APPROVED,
  AUTOMATED,
  CONTROLLER,
  DIRECTORS,
  INTAKE,
  INTAKES,
  OWNER,
  type Policy,
  STAFF,
  settingsOf,
} from './policy';

const fields = (type: Parameters<typeof field>[1], ids: string) => ids.split(' ').map((id) => field(id, type));

// Only what the config reads: the size of a payload is much of what an event costs.
const SCHEMA = [
  section('invoice', [
    ...fields('string', 'document_id sender_name sender_vat_id iban cost_center'),
    ...fields('date', 'date_issue date_due'),
    ...fields('number', 'amount_total_base amount_total_tax amount_total amount_due'),
    table('line_items', [
      field('item_description'),
      ...fields('number', 'item_quantity item_amount_base item_total_base'),
    ]),
  ]),
];

/** One export for which `mayPay` said yes. */
export interface Release {
  readonly requestId: unknown;
  readonly values: Readonly<Record<string, string>>;
  readonly policy: Policy;
  /** How many steps the invoice's timeline had by then. */
  readonly steps: number;
}

/** A simulated account, set up and audited by the built command, and the ERP that pays its invoices. */
export class Office {
  /** By annotation. The ERP pays on the first: as the manual asks, it refuses an id that it has seen. */
  readonly releases = new Map<number, Release[]>();
  publicKeys: string[] = [];
  readonly #staff = new Map<string, SimulatedUser>();

  constructor(
    readonly rossum: Simulator,
    public policy: Policy,
    private readonly functions: HandlerOptions & { readonly url: string },
    private readonly folder: string,
  ) {}

  person(name: string): SimulatedUser {
    return this.#staff.get(name) as SimulatedUser;
  }

  async open(): Promise<void> {
    const { rossum } = this;
    const schema = rossum.addSchema(SCHEMA);
    rossum.addQueue({ id: AUTOMATED, schema, automation: 'always' });
    for (const id of [INTAKE, OWNER, CONTROLLER, DIRECTORS, APPROVED]) rossum.addQueue({ id, schema });
    for (const name of STAFF) this.#staff.set(name, rossum.addUser(name));
    cpSync(join(root, 'examples/templates'), join(this.folder, 'templates'), { recursive: true });
    await this.install(this.policy);
    rossum.addHook({
      name: 'erp',
      events: ['annotation_content.export'],
      queues: [APPROVED],
      run_after: [Number(this.#gate().id)],
      handler: (payload) => this.#pay(payload as unknown as HookPayload),
    });
  }

  /** The example config, with this policy for its `approval`. */
  async install(policy: Policy, ...flags: readonly string[]): Promise<void> {
    const example = JSON.parse(readFileSync(join(root, 'examples/rossum-hooks.json'), 'utf8'));
    const queues = { intakeQueues: INTAKES, hookQueues: { validation: [...INTAKES, APPROVED] } };
    writeFileSync(
      join(this.folder, 'rossum-hooks.json'),
      JSON.stringify({ ...example, ...queues, approval: settingsOf(policy) }),
    );
    const { code, stdout, stderr } = await this.run('install', '--url', this.functions.url, '--apply', ...flags);
    if (code !== 0) throw new Error(`install exited ${code}:\n${stdout}${stderr}`);
    this.policy = policy;
    this.publicKeys = (this.#gate().settings as { publicKeys: { key: string }[] }).publicKeys.map(({ key }) => key);
  }

  run(...args: readonly string[]): Promise<{ code: unknown; stdout: string; stderr: string }> {
    const { command, rossumUrl, secret } = this.functions;
    const env = { ROSSUM_BASE_URL: rossumUrl, ROSSUM_TOKEN: this.rossum.token, ROSSUM_HOOK_SECRET: secret };
    return new Promise((resolve) => {
      const options = { cwd: this.folder, env: { ...env, NODE_OPTIONS: process.env.NODE_OPTIONS }, maxBuffer: 2 ** 29 };
      execFile(process.execPath, [command, ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? error.code : 0, stdout, stderr }),
      );
    });
  }

  #gate(): Record<string, unknown> {
    return this.rossum.hooks().find(({ name }) => /approval-logging/.test(String(name))) ?? {};
  }

  #pay(payload: HookPayload): object {
    const id = payload.annotation?.id ?? 0;
    if (!mayPay(payload, this.publicKeys)) return { messages: [{ type: 'error', content: 'Not released.' }] };
    const { request_id: requestId } = payload;
    const earlier = this.releases.get(id) ?? [];
    // The same event, delivered once more, is no new release.
    if (earlier.some((one) => one.requestId === requestId)) return {};
    const steps = this.rossum.timeline(id).length;
    this.releases.set(id, [...earlier, { requestId, values: this.rossum.values(id), policy: this.policy, steps }]);
    return {};
  }
}
