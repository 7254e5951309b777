// What the session and the page say to each other. A time is in seconds of this computer's LSL clock, a class is its
// index in Setup.classes or -1, and null stands for a number that is unknown.

export interface Setup {
  model: string;
  classes: string[];
  /** For each class, the code of its marks. */
  codes: string[];
  /** In SSVEP each class's light in Hz, or 0 for rest. Otherwise empty. */
  frequencies: number[];
  evoked: boolean;
  /** Whether decisions come from a sliding window, and not from cues. */
  sliding: boolean;
  /** Seconds from a cue to the end of its trial. */
  windowEnd?: number;
  /** For a model that aligns on rest. */
  rest?: { code: string; end: number };
  grid?: Grid;
}

export interface Grid {
  rows: number;
  columns: number;
  /** Row by row. */
  cells: string[];
  singleCells: boolean;
  /** The most for one letter, or 0 for no limit. */
  sequences: number;
  codes: { letter: string; flash: string; target: string; nontarget: string };
}

export interface Link {
  state: 'waiting' | 'connected' | 'silent' | 'ended';
  signal: string;
  /** Empty if the page gives the task. */
  markers: string;
}

export interface Electrode {
  name: string;
  condition: 'unknown' | 'good' | 'noisy' | 'lost' | 'absent';
  microvolts: number | null;
  /** A unit vector: x to the right ear, y to the nose, z up. Empty if the name does not tell. */
  position: number[];
}

export interface Status {
  electrodes: Electrode[];
  settled: number;
  epochs: number;
  warmingUp: boolean;
  frozen: boolean;
}

/** A piece of each channel, in microvolts, from `start` seconds of the run on. */
export interface Samples {
  start: number;
  step: number;
  values: (number | null)[][];
}

export interface Decision {
  trial: number;
  time: number;
  label: number;
  predicted: number;
  probabilities: (number | null)[];
  flag: string;
}

export interface Score {
  right: number;
  trials: number;
  /** The accuracy that chance passes one time in twenty. */
  chance: number | null;
}

/** The latest letters as first decided and as now believed, and the facts of the last one. */
export interface Spelt {
  first: string[];
  believed: string[];
  confidence: number;
  sequences: number;
  time: number;
}

export interface Notice {
  number: number;
  time: string;
  text: string;
}

export interface Topics {
  setup: Setup;
  link: Link;
  /** A run starts. */
  channels: { names: string[] };
  status: Status;
  traces: Samples;
  decision: Decision;
  score: Score;
  text: Spelt;
  notice: Notice;
  /** The one page that may give the task. */
  driver: { page: number };
}

/** A request holds a list of these, each with the number of its page. */
export type PageEvent =
  | { kind: 'start' }
  | { kind: 'mark'; code: string; stimulus: number; time: number }
  | { kind: 'dropped'; frames: number }
  | { kind: 'hidden' };

/** What the participant is asked to do. */
export interface Task {
  /** Whether the participant may and wants to start. */
  prepare(): Promise<boolean>;
  /** Goes on from where it was paused, and ends when it is done or its frames are stopped. */
  run(frames: import('./frames.js').Frames): Promise<void>;
  /** Takes every stimulus off the screen. */
  clear(): void;
}
