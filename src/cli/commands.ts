import { EDITIONS } from '../files/share/editions';
import type { Command, Flag } from './command';

export const SHARED_FLAGS: Readonly<Record<string, Flag>> = {
  format: { choices: ['table', 'csv', 'json'], help: 'how results are printed; table by default' },
  today: { value: 'YYYY-MM-DD', help: 'the date that Today() gives' },
  scheduling: { choices: ['formulas', 'forward', 'backward'], help: 'schedules the plan this way' },
  'date-order': {
    choices: ['dmy', 'mdy', 'ymd'],
    help: 'how to read a date such as 03/04/2027, where the file leaves it open',
  },
  encoding: { value: 'NAME', help: 'the encoding of a text file, such as windows-1250' },
  sheet: { value: 'NAME', help: 'the sheet of a workbook that holds the tasks' },
  map: {
    value: '"HEADER=USE"',
    repeats: true,
    help: 'how to read a list: "Kick-off=Start Date", "Counted in=weeks", "Counted from=2027-03-01", "Year=2027"',
  },
  project: { value: 'NAME', help: 'the project to open, where a file holds several' },
};

const SEED: Flag = { value: 'N', help: 'the same seed gives the same result; 1 by default' };

const STORE: Readonly<Record<string, Flag>> = {
  data: { value: 'DIR', help: 'the folder of the SQLite store; backplan-data by default' },
  database: { value: 'URL', help: 'a PostgreSQL database in its place; or set BACKPLAN_DATABASE' },
};

/** Each command's code is loaded when it runs. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    'serve',
    {
      operands: ['[FILE]'],
      help: 'Serves the app on this computer, with FILE open. It never writes FILE.',
      flags: {
        port: { value: 'N', help: 'the port; 0 picks a free one' },
        'no-open': { help: 'does not open a browser' },
      },
      run: async (call) => (await import('./serve')).serve(call),
    },
  ],
  [
    'calc',
    {
      operands: ['FILE'],
      help: 'Prints a table, with every column.',
      flags: { table: { value: 'NAME', help: 'the table; Tasks by default' } },
      run: async (call) => (await import('./calc')).calc(call),
    },
  ],
  [
    'eval',
    {
      operands: ['FILE', 'FORMULA'],
      help: "Prints one formula's value.",
      flags: {},
      run: async (call) => (await import('./calc')).evaluateFormula(call),
    },
  ],
  [
    'convert',
    {
      operands: ['IN', 'OUT'],
      help: "Writes the plan in the format of OUT's extension.",
      flags: {
        table: { value: 'NAME', help: 'the table that a CSV holds; Tasks by default' },
        edition: { choices: EDITIONS, help: 'the edition of AG Grid in an .html file' },
        'read-only': { help: 'makes an .html file that cannot be edited' },
        report: { help: 'makes an .html file that opens on the report' },
      },
      run: async (call) => (await import('./convert')).convert(call),
    },
  ],
  [
    'level',
    {
      operands: ['FILE'],
      help: 'Moves tasks until no one is overbooked, and prints Tasks. It never writes FILE.',
      flags: {
        schedules: { value: 'N', help: 'how many schedules to try; 5000 by default, fewer for a large plan' },
        seed: SEED,
      },
      run: async (call) => (await import('./level')).levelPlan(call),
    },
  ],
  [
    'forecast',
    {
      operands: ['FILE'],
      help: "Prints each key result's chance of being met, and its likely dates.",
      flags: {
        runs: { value: 'N', help: 'how many runs to make; 5000 by default, fewer for a large plan' },
        seed: SEED,
      },
      run: async (call) => (await import('./forecast')).forecastPlan(call),
    },
  ],
  [
    'report',
    {
      operands: ['FILE'],
      help: 'Prints a status report as Markdown, late key results first, or as data with --format json.',
      flags: { since: { choices: ['check-in', 'baseline'], help: 'what to tell the changes from' } },
      run: async (call) => (await import('./report')).printReport(call),
    },
  ],
  [
    'mcp',
    {
      operands: ['FILE'],
      help: 'Offers the plan to an assistant, as MCP tools on standard input and output.',
      flags: { write: { help: 'lets the assistant change and save FILE, which must be a .backplan.json' } },
      run: async (call) => (await import('./mcp')).serveMcp(call),
    },
  ],
  [
    'team',
    {
      operands: [],
      help: 'Runs the team server, in which people edit plans together.',
      flags: {
        ...STORE,
        port: { value: 'N', help: 'the port; 4871 by default, and 0 picks a free one' },
        host: { value: 'ADDRESS', help: 'where to listen; only on this computer by default' },
        url: { value: 'URL', help: 'the address at which people reach it, as behind a proxy' },
        'trust-proxy': { help: 'takes each caller’s address from the proxy in front' },
        edition: { choices: EDITIONS, help: 'the edition of AG Grid' },
        'plan-memory': { value: 'MB', help: 'the most memory for one plan; 2048 by default' },
        'plan-time': { value: 'SECONDS', help: 'the most time for one request to a plan; 60 by default' },
        'oidc-issuer': { value: 'URL', help: 'an OpenID Connect provider to sign in with' },
        'oidc-client': { value: 'ID', help: 'the client id there; set BACKPLAN_OIDC_SECRET to its secret' },
        'oidc-label': { value: 'NAME', help: 'what the sign-in button calls the provider' },
      },
      run: async (call) => (await import('./team')).team(call),
    },
  ],
  [
    'token',
    {
      operands: ['EMAIL'],
      help: 'Prints an API key for the team server, and makes the account if it is new.',
      flags: STORE,
      run: async (call) => (await import('./team')).token(call),
    },
  ],
  [
    'reset-password',
    {
      operands: ['EMAIL'],
      help: 'Prints a link with which an account of the team server gets a new password.',
      flags: {
        ...STORE,
        url: { value: 'URL', help: 'the server’s address, for the link; http://127.0.0.1:4871 by default' },
      },
      run: async (call) => (await import('./team')).resetPassword(call),
    },
  ],
  [
    'backup',
    {
      operands: ['OUT'],
      help: 'Writes all of the team server’s plans and accounts to one file.',
      flags: STORE,
      run: async (call) => (await import('./team')).backup(call),
    },
  ],
  [
    'restore',
    {
      operands: ['BACKUP'],
      help: 'Fills a new store from a backup.',
      flags: STORE,
      run: async (call) => (await import('./team')).restore(call),
    },
  ],
]);
