// What the CLI sends: the records of io.sluice.cli.dashboard. An absent field is null there. Times are ISO instants.

export type State =
  | 'Failed'
  | 'Stalled'
  | 'Unknown'
  | 'Held'
  | 'RolledBack'
  | 'Deploying'
  | 'Baking'
  | 'Suspended'
  | 'Pinned'
  | 'Empty'
  | 'Current';

export type Remedy = { effect: string; command: string };

export type Hold = {
  kind: string;
  name?: string;
  message: string;
  since?: string;
  until?: string;
  note?: string;
  remedies: Remedy[];
};

export type Answer<S> = {
  namespace: string;
  name: string;
  state: S;
  held: boolean;
  version?: string;
  waiting?: string;
  summary: string;
  blockers: Hold[];
  remedies: Remedy[];
  caveats: Hold[];
};

export type Bake = { status: string; start?: string; end?: string; pausedSince?: string; pausedSeconds: number };

export type Deploy = {
  id?: number;
  version: string;
  revision?: string;
  time: string;
  by: string;
  message: string;
  outcome: string;
  outcomeMessage: string;
  objection?: string;
  restartReason?: string;
};

export type Rollout = {
  why: Answer<State>;
  bake?: Bake;
  title?: string;
  promoteFrom: { key: string; soakTime?: string }[];
  history: Deploy[];
  targets: { kind: string; name: string; field: string; state: string }[];
  actions: { action: string; user: string; time: string; tag?: string; message?: string }[];
};

export type Span = { start: string; end: string; open: boolean };

export type Schedule = {
  namespace: string;
  name: string;
  selector: string;
  rollouts?: number;
  open: boolean;
  until?: string;
  freeze?: string;
  problem?: string;
  spans: Span[];
};

export type Effect = { estimate: number; low: number; high: number; harmAbove?: number };

export type Point = Effect & { time: string };

export type Plugin = {
  name: string;
  verdict: string;
  message: string;
  controlSamples: number;
  treatmentSamples: number;
  effect?: Effect & { measure: string };
  trail: Point[];
};

export type Experiment = {
  why: Answer<string>;
  control: string;
  treatment: string;
  run?: { startTime: string; outcome?: string; plugins: Plugin[] };
  history: { outcome?: string; endTime?: string; message?: string }[];
};

export type Source = {
  link: 'CONNECTING' | 'LIVE' | 'LOST' | 'FORBIDDEN' | 'NOT_INSTALLED';
  problem: string;
  unreadable: string[];
};

export type About = {
  context: string;
  namespace: string;
  selector: string;
  controllerMissing: boolean;
  doctor: string;
};

export type Topics = {
  about: Map<string, About>;
  sources: Map<string, Source>;
  rollouts: Map<string, Rollout>;
  schedules: Map<string, Schedule>;
  experiments: Map<string, Experiment>;
};

export type Message = { whole: boolean; changes: { topic: keyof Topics; key: string; value: unknown }[] };

// The page's own types.

export type Time = string | number;

export type Attributes = Record<string, string | number | ((event: Event) => void) | null | undefined>;

export type Description = { tag: string; key?: string; attributes: Attributes; children: Description[]; text?: string };

export type Child = Description | string | number | false | null | undefined | Child[];

/** The address after its #, as in #/fleet?q=shop. */
export type Route = { view: string; key: string; query: URLSearchParams };
