import {
  APPROVED,
  CFO,
  CONTROLLER,
  closeWorkflows,
  INTAKE,
  LEAD,
  rejecting,
  startWorkflow,
  textOf,
  waiting,
} from '../../support/workflow';

afterEach(closeWorkflows);

describe('a rejection', () => {
  it('sends the invoice back one level, whose approval and stamp are withdrawn', async () => {
    const { invoiceAt, cfo, rossum, approvers, users } = await startWorkflow();
    const id = await invoiceAt(CFO);
    await cfo.confirm(id, rejecting());
    expect(rossum.place(id)).toEqual(waiting(CONTROLLER));
    expect(approvers(id)).toEqual(['lead:lead']);
    const lead_user = String(users.lead.id);
    expect(rossum.values(id)).toMatchObject({ lead_user, controller_user: '', controller_time: '', cfo_user: '' });
    const atExport = rossum
      .timeline(id)
      .findLast((step) => step.event === 'annotation_content.export' && step.messages);
    expect(textOf(atExport.messages, 'warning')).toContain('It is rejected');
  });

  it('shows the next person the note and its author, with the flag down', async () => {
    const { invoiceAt, cfo, controller, rossum } = await startWorkflow();
    const id = await invoiceAt(CFO);
    await cfo.confirm(id, rejecting('Not <b>ours</b>'));
    expect(textOf(await controller.open(id), 'warning')).toMatch(/^Rejected by cfo .*: Not &lt;b&gt;ours&lt;\/b&gt;$/);
    expect(rossum.values(id).reject_enum).toBe('false');
    await controller.confirm(id);
    expect(textOf(await cfo.open(id), 'warning')).toBe('');
    await cfo.confirm(id);
    expect(rossum.place(id)).toEqual(waiting(APPROVED));
  });

  it('steps back level by level to intake, and stays there', async () => {
    const { invoiceAt, cfo, controller, lead, clerk, rossum, approvers } = await startWorkflow();
    const id = await invoiceAt(CFO);
    const places = [];
    for (const person of [cfo, controller, lead, clerk]) {
      await person.confirm(id, rejecting());
      places.push(rossum.place(id));
    }
    expect(places).toEqual([CONTROLLER, LEAD, INTAKE, INTAKE].map(waiting));
    expect(approvers(id)).toEqual([]);
  });

  it('goes back to the intake queue that it came from when the chain skips a level', async () => {
    const { invoiceAt, controller, rossum } = await startWorkflow();
    const id = await invoiceAt(CONTROLLER, { cost_center: '3' });
    await controller.confirm(id, rejecting());
    expect(rossum.place(id)).toEqual(waiting(INTAKE));
  });

  it('is possible for an invoice that would hold', async () => {
    const { invoiceAt, lead, rossum } = await startWorkflow();
    const id = await invoiceAt(LEAD);
    await lead.confirm(id, { amount_total: '', ...rejecting() });
    expect(rossum.place(id)).toEqual(waiting(INTAKE));
  });

  it.each([
    ['Wrong order', { reject_enum: 'true' }],
    ['', { reject_enum: 'true' }],
    ['Wrong order', rejecting('Wrong order')],
    ['Wrong order', rejecting('Agreed')],
  ])('with the note %j keeps the next one, %j, through a break', async (note, edit) => {
    const { invoiceAt, cfo, controller, rossum } = await startWorkflow();
    const id = await invoiceAt(CFO);
    await cfo.confirm(id, rejecting(note));
    await controller.edit(id, edit);
    await controller.cancel(id);
    await controller.confirm(id);
    expect(rossum.place(id)).toEqual(waiting(LEAD));
  });

  it('is not repeated by an export that nobody confirmed', async () => {
    const { invoiceAt, cfo, patch, rossum, approvers, trail } = await startWorkflow();
    const id = await invoiceAt(CFO);
    await cfo.confirm(id, rejecting());
    await patch(id, { status: 'exporting' });
    expect(rossum.place(id)).toEqual(waiting(CONTROLLER));
    expect(approvers(id)).toEqual(['lead:lead']);
    expect(trail(id).history.filter(({ event }) => event === 'rejected')).toHaveLength(1);
  });

  it('is not repeated when the invoice is put back in the approved queue and exported unseen', async () => {
    const { invoiceAt, clerk, patch, queueUrl, trail } = await startWorkflow();
    const id = await invoiceAt(APPROVED);
    await clerk.confirm(id, rejecting());
    await patch(id, { queue: queueUrl(APPROVED), status: 'exporting' });
    expect(trail(id).history.filter(({ event }) => event === 'rejected')).toHaveLength(1);
  });

  it.each([false, true])('in the approved queue is never exported (confirmed state: %s)', async (confirmedState) => {
    const queues = { [APPROVED]: { use_confirmed_state: confirmedState } };
    const { invoiceAt, clerk, rossum, approvers } = await startWorkflow({}, { queues });
    const id = await invoiceAt(APPROVED);
    await clerk.confirm(id, rejecting());
    expect(rossum.place(id)).toEqual(waiting(CFO));
    expect(approvers(id)).toEqual(['lead:lead', 'controller:controller']);
    expect(rossum.timeline(id).filter(({ type, queue }) => type === 'exported' && queue === APPROVED)).toEqual([]);
  });

  it('sends an invoice that was uploaded to the approved queue into the chain', async () => {
    const { upload, clerk, rossum } = await startWorkflow();
    const id = await upload({}, {}, APPROVED);
    await clerk.confirm(id, rejecting());
    expect(rossum.place(id)).toEqual(waiting(LEAD));
  });
});

describe('a rejection whose export fails', () => {
  /** `unheard`: routing does not learn of the failure either, and someone puts the invoice back in review. */
  async function failedRejection(queue, { unheard = true } = {}) {
    const workflow = await startWorkflow();
    const { rossum, invoiceAt, cfo, patch } = workflow;
    const id = await invoiceAt(queue);
    rossum.failDeliveries({ hook: 'approval-logging', event: 'annotation_content.export', drop: true });
    if (unheard) rossum.failDeliveries({ hook: 'approval-routing', drop: true });
    await cfo.confirm(id, rejecting());
    rossum.clearFaults();
    if (unheard) await patch(id, { status: 'to_review' });
    return { ...workflow, id };
  }

  it('is carried out at once', async () => {
    const { rossum, id, approvers } = await failedRejection(CFO, { unheard: false });
    expect(rossum.place(id)).toEqual(waiting(CONTROLLER));
    expect(approvers(id)).toEqual(['lead:lead']);
  });

  it.each([
    [CFO, CONTROLLER, ['lead:lead']],
    [APPROVED, CFO, ['lead:lead', 'controller:controller']],
  ])('in queue %i stands, though the next person lowers the flag and confirms', async (queue, back, left) => {
    const { rossum, id, clerk, approvers, trail, payments } = await failedRejection(queue);
    await clerk.open(id);
    expect(textOf(rossum.messages(id), 'warning')).toMatch(/cfo has rejected this invoice, but its export failed/);
    await clerk.confirm(id, { reject_enum: 'false' });
    expect(rossum.place(id)).toEqual(waiting(back));
    expect(approvers(id)).toEqual(left);
    expect(trail(id).rejection).toMatchObject({ name: 'cfo' });
    expect(payments(id)).toEqual([]);
  });

  it('stands against an edit and a forced export', async () => {
    const { rossum, id, write, patch } = await failedRejection(CFO);
    await write(id, 'reject_enum', 'false');
    await write(id, 'amount_total', '40000');
    await patch(id, { status: 'exporting' });
    expect(rossum.place(id)).toEqual(waiting(CONTROLLER));
  });

  it('is found by the sweep when the invoice was set to confirmed for a robot', async () => {
    const { rossum, id, write, patch, routingHook } = await failedRejection(APPROVED);
    await write(id, 'reject_enum', 'false');
    rossum.failDeliveries({ hook: 'approval-routing', status: 'confirmed', drop: true });
    await patch(id, { status: 'confirmed' });
    await rossum.request('POST', `hooks/${routingHook.id}/invoke`, {});
    await rossum.settle();
    expect(rossum.place(id)).toEqual(waiting(CFO));
  });

  it('counts once: the invoice can then be approved and paid', async () => {
    const { id, clerk, controller, cfo, payments } = await failedRejection(CFO);
    for (const person of [clerk, controller, cfo, clerk]) {
      await person.open(id);
      await person.confirm(id, { reject_enum: 'false' });
    }
    expect(payments(id)).toHaveLength(1);
  });
});
