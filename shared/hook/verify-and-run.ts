import { limits } from '../limits';
import { type Answer, turnAway } from './failure';
import { type Log, logLine, toStdout } from './log';
import { type HookPayload, PayloadError, readPayload } from './payload';
import { toResponse } from './response';
import type { Runner } from './runner';
import { isSigned } from './signature';

export interface HandlerOptions {
  /** In place of `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Takes each request's log line, in place of stdout. */
  readonly log?: Log;
}

export interface SignedRequest {
  readonly body: string | Buffer;
  readonly signature: string | undefined;
  readonly timeLeftMs: number | undefined;
}

function admit(
  { body, signature }: SignedRequest,
  secret?: string,
  previous?: string,
): { payload: HookPayload } | Answer {
  // Outside AWS nothing fills in serverless.yml's reference to SSM, and its text is no secret.
  if (!secret || secret.startsWith('{{resolve:')) {
    return turnAway(401, 'unauthorized', 'ROSSUM_HOOK_SECRET is not set, so every request is refused.');
  }
  // Encoded once, for both the size and the signature.
  const bytes = typeof body === 'string' ? Buffer.from(body) : body;
  if (bytes.length > limits.bodyBytes) {
    return turnAway(413, 'too-large', `The body is larger than ${limits.bodyBytes / 2 ** 20} MB.`);
  }
  if (!isSigned(bytes, signature, previous ? [secret, previous] : [secret])) {
    return turnAway(401, 'unauthorized', 'The signature is missing or wrong.');
  }
  try {
    return { payload: readPayload(JSON.parse(body.toString().replace(/^\uFEFF/, ''))) };
  } catch (error) {
    // JSON.parse quotes the body in its message, which must stay out of the log.
    return turnAway(400, 'bad-request', error instanceof PayloadError ? error.message : 'The body is not JSON.');
  }
}

/** The core that every webhook adapter shares: signature, payload, hook, log line. */
export async function verifyAndRun(
  runner: Runner,
  request: SignedRequest,
  { env = process.env, log = toStdout }: HandlerOptions,
): Promise<{ status: number; body: string }> {
  const startedAt = Date.now();
  const admitted = admit(request, env.ROSSUM_HOOK_SECRET, env.ROSSUM_HOOK_SECRET_PREVIOUS);
  const options = { allowedOrigin: env.ROSSUM_BASE_URL || undefined, timeLeftMs: request.timeLeftMs, env };
  const [payload, outcome] =
    'payload' in admitted
      ? [admitted.payload, await runner.run(admitted.payload, options)]
      : [undefined, { ...admitted, apiCalls: 0 }];
  log(logLine(runner.name, payload, outcome, startedAt, env.ROSSUM_METRICS_NAMESPACE));
  return { status: outcome.status, body: JSON.stringify(toResponse(outcome.result, payload)) };
}
