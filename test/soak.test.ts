import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { whyUnapproved } from '../bench/soak/consent';
import { CONTROLLER, DIRECTORS, dayAfter, INTAKE, OWNER, policies } from '../bench/soak/policy';
import { GUARDS } from '../bench/soak/sabotage';
import { soak } from '../bench/soak/soak';
import { dist, root } from '../scripts/build/bundle';

describe('the soak', () => {
  it('pays every bill once, rightly, through faults, a new config and a new key', async () => {
    // Enough for each kind of case to come once.
    const { problems, counts } = await soak({ invoices: 17, kept: 3, seed: 1, timeouts: false, dist });
    expect(problems).toEqual([]);
    expect(counts.outcomes).toMatchObject({ invoices: 17, audited: 17, keys: 2, bypassed: 1 });
    expect(counts.outcomes.deleted).toBeGreaterThan(0);
    expect(Object.keys(counts.faults)).toEqual(expect.arrayContaining(['repeated delivery', 'killed handlers']));
  }, 240_000);

  it.each(Object.entries(GUARDS))('can take out the %s', (_, { file, code }) => {
    expect(readFileSync(join(root, file), 'utf8')).toMatch(code);
  });
});

describe("the soak's judge", () => {
  const [policy] = policies();
  const values = { amount_total: '30000', amount_due: '', cost_center: '100', iban: 'DE1' };
  const by = (user, queue, changes = {}, at = dayAfter(0)) => ({
    ...{ type: 'confirmed', user, queue, at },
    values: { ...values, ...changes },
  });
  const [clerk, owner, controller] = [by('clerk', INTAKE), by('workshop', OWNER), by('controller', CONTROLLER)];
  const [ceo, cfo] = [by('ceo', DIRECTORS), by('cfo', DIRECTORS)];
  const routed = { type: 'moved', queue: OWNER, hook: 'approval-routing' };
  const judge = (steps, changes = {}, invoice = {}) =>
    whyUnapproved({ values: { ...values, ...changes }, policy }, steps, invoice);

  it('accepts each person that was needed, or a substitute on their day', () => {
    expect(judge([clerk, owner, controller, ceo, cfo])).toBeUndefined();
    expect(judge([clerk, owner, by('deputy', CONTROLLER, {}, dayAfter(1)), ceo, cfo])).toBeUndefined();
  });

  it('does not bar someone whose confirmation at intake sent it nowhere', () => {
    expect(judge([by('workshop', INTAKE), clerk, routed, owner, controller, ceo, cfo])).toBeUndefined();
  });

  it('counts a press that an error stopped only if the export was then forced', () => {
    const [stopped, forced] = [{ ...cfo, type: 'blocked' }, { type: 'exported' }];
    const before = [clerk, owner, controller];
    expect(judge([...before, ceo, stopped, forced])).toBeUndefined();
    expect(judge([...before, stopped, ceo, forced])).toMatch(/^paid without each person/);
  });

  it.each([
    ['one director too few', [clerk, owner, controller, ceo, ceo]],
    ["another cost centre's owner", [clerk, by('sales', OWNER), controller, ceo, cfo]],
    ['a substitute on another day', [clerk, owner, by('deputy', CONTROLLER), ceo, cfo]],
    ['one person at two levels', [clerk, owner, controller, ceo, by('controller', DIRECTORS)]],
    ['whoever confirmed at intake', [by('workshop', INTAKE), routed, owner, controller, ceo, cfo]],
    ['an approval of another account', [clerk, by('workshop', OWNER, { iban: 'DE2' }), controller, ceo, cfo]],
    ['a withdrawn approval', [clerk, owner, controller, ceo, by('cto', DIRECTORS, { reject_enum: 'true' }), cfo]],
  ])('refuses %s', (_, steps) => {
    expect(judge(steps)).toMatch(/^paid without each person/);
  });

  it('asks for the controller on a risk, and for two people always', () => {
    const small = { amount_total: '10' };
    const steps = [by('clerk', INTAKE, small), by('workshop', OWNER, small)];
    expect(judge(steps, small)).toBeUndefined();
    expect(judge(steps, small, { riskyAccount: 'DE1' })).toMatch(/at owner, controller$/);
    expect(judge(steps.slice(1), small)).toBe('paid on the word of one person');
  });
});
