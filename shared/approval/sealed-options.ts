import type * as z from 'zod/mini';
import type { Datapoint } from '../content';
import type { EnumOption } from '../content/nodes';
import { checkSeal, type Purpose, type Sealer, type SealState, type Trust } from './seal';

// A sealed record travels in the options of an enum field, where a hook's response can put it without a call and no
// export shows it. The options are `~<purpose>:<part number>:<text>`; together the texts are JSON in base64url.

const PART_LENGTH = 1400;
const MOST_PARTS = 64;

const prefixOf = (purpose: Purpose): string => `~${purpose}:`;

export const isSealedOption = ({ value }: EnumOption): boolean => /^~[a-z]+:\d+:/.test(String(value));

export function sealedOptions(purpose: Purpose, records: readonly object[], seal: Sealer): EnumOption[] {
  if (records.length === 0) return [];
  const json = JSON.stringify(records.map((record) => ({ ...record, seal: seal(purpose, record) })));
  const text = Buffer.from(json).toString('base64url');
  return Array.from({ length: Math.ceil(text.length / PART_LENGTH) }, (_, part) => ({
    value: `${prefixOf(purpose)}${part}:${text.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH)}`,
    label: 'Seal',
  }));
}

export interface Sealed<T> {
  readonly record: T;
  readonly seal: SealState;
}

/** The records that a field carries, each with the state of its seal. Anyone may have written them. */
export function readSealed<T>(
  field: Datapoint | undefined,
  purpose: Purpose,
  schema: z.ZodMiniType<T>,
  trust: Trust,
): Sealed<T>[] {
  const parts = (field?.options ?? [])
    .map(({ value }) => String(value))
    .filter((value) => value.startsWith(prefixOf(purpose)))
    .map((value) => value.split(':'))
    .sort((a, b) => Number(a[1]) - Number(b[1]));
  if (parts.length === 0 || parts.length > MOST_PARTS) return [];
  let written: unknown;
  try {
    written = JSON.parse(Buffer.from(parts.map((part) => part[2]).join(''), 'base64url').toString());
  } catch {
    return [];
  }
  return (Array.isArray(written) ? written : []).flatMap((one: Record<string, unknown> | null) => {
    const { seal, ...record } = one ?? {};
    const { data } = schema.safeParse(record);
    if (data === undefined) return [];
    let state: SealState | undefined;
    return {
      record: data,
      // Verified when asked for: it is the dearest step, and a search reads a hundred records to use a few.
      get seal() {
        state ??= checkSeal(purpose, record, seal, trust);
        return state;
      },
    };
  });
}
