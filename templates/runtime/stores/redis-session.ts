import { checkOptionNames } from '../values/option-names.js';
import { positive } from '../values/settings.js';

export interface RedisOptions {
  /**
   * Sends one command through your own client.
   *
   * @example (command) => nodeRedis.sendCommand(command)
   * @example (command) => ioredis.call(...command)
   */
  sendCommand: (command: [name: string, ...args: string[]]) => Promise<unknown>;
  /** Starts every key. `paycontracts:` by default. */
  prefix?: string;
  /** How long to wait for Redis, whose clients queue commands while it is away. 2 seconds by default. */
  timeoutMs?: number;
}

export interface RedisSession {
  /** Runs Lua that gives a list, and can read `now` in milliseconds. Once this has given up, the script never starts. */
  run(script: string, keys: string[], args: string[]): Promise<string[]>;
  /** Runs Lua whenever Redis gets it. It is for undoing a script that ran in time, but whose answer was lost. */
  runWhenever(script: string, keys: string[], args: string[]): void;
}

// A client may queue a command, or send it again, long after we stopped waiting. So Redis itself checks the deadline.
const inTime = (script: string): string => `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local clock = string.format('%.0f', now)
if now >= tonumber(ARGV[#ARGV]) then return {clock, 'late'} end
local function main() ${script}
end
local answer = {clock, 'ran'}
for _, value in ipairs(main()) do answer[#answer + 1] = value end
return answer`;

export function createRedisSession(owner: string, options: RedisOptions, otherOptions: string[] = []): RedisSession {
  checkOptionNames(options, ['sendCommand', 'prefix', 'timeoutMs', ...otherOptions]);
  const { sendCommand, prefix = 'paycontracts:' } = options;
  if (typeof sendCommand !== 'function') {
    throw new TypeError(`${owner} needs { sendCommand: (command) => client.sendCommand(command) }`);
  }
  const timeoutMs = positive('timeoutMs', options.timeoutMs ?? 2000);
  // Redis's clock less ours. It is read on an answer's arrival, so it errs towards an early deadline.
  // Until the first answer every deadline has passed, and that answer only tells the time.
  let clockOffset: number | undefined;

  const evaluate = async (script: string, keys: string[], args: string[], deadline: number): Promise<string[]> => {
    const rest = [...keys.map((key) => prefix + key), ...args, String(Math.floor(deadline))];
    let answer: unknown;
    try {
      answer = await sendCommand(['EVAL', inTime(script), String(keys.length), ...rest]);
    } catch (error) {
      throw withoutArguments(error, args);
    }
    if (!Array.isArray(answer) || !/^(late|ran)$/.test(String(answer[1]))) {
      throw new TypeError("sendCommand must resolve with Redis's reply");
    }
    return answer.map(String);
  };

  return {
    run(script, keys, args) {
      const giveUpAt = performance.now() + timeoutMs;
      const tooLate = (): Error => new Error(`Redis did not answer within ${timeoutMs} ms`);
      const attempt = async (): Promise<string[]> => {
        const deadline = clockOffset === undefined ? 0 : giveUpAt + clockOffset;
        const [clock, state, ...answer] = await evaluate(script, keys, args, deadline);
        const isAwaited = performance.now() < giveUpAt;
        if (isAwaited) clockOffset = Number(clock) - performance.now();
        if (state === 'ran') return answer;
        if (isAwaited) return attempt();
        throw tooLate();
      };
      return new Promise((resolve, reject) => {
        // A timer may fire a little early.
        const timer = setTimeout(() => reject(tooLate()), timeoutMs + 2);
        attempt()
          .then(resolve, reject)
          .finally(() => clearTimeout(timer));
      });
    },
    runWhenever(script, keys, args) {
      evaluate(script, keys, args, Number.MAX_SAFE_INTEGER).catch(() => {});
    },
  };
}

/** Some clients put a command's arguments on its error, and those hold stored replies. Only the words are kept. */
function withoutArguments(error: unknown, args: string[]): Error {
  const { message, code } = (error ?? {}) as { message?: unknown; code?: unknown };
  const said = String(message ?? error).replace(/,? with args beginning with.*/s, '');
  const words = args.reduce((text, arg) => (arg.length > 16 ? text.replaceAll(arg, '***') : text), said);
  return Object.assign(new Error(`Redis failed: ${words}`), typeof code === 'string' && { code });
}
