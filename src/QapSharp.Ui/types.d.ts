// What the server sends. The records in Views/ are the source.

interface Choice {
  table: string;
  part: number;
  key: string;
  use: string;
  range: string | null;
  form: string | null;
  columns: string | null;
}

type Settings = Record<string, string | undefined>;

interface Table {
  choice: Choice;
  file: string;
  title: string;
  isSettings: boolean;
  floor: number;
  account: string | null;
  range: string | null;
  columns: { use: string; letter: string; title: string }[];
  notes: string[];
}

interface Cells {
  rows: { number: number; cells: string[] }[];
  top: number;
  left: number;
  bottom: number;
  right: number;
  lastRow: number;
  width: number;
  fault: [number, number] | null;
}

interface Remedy {
  label: string;
  choice: Choice | null;
  settings: Settings | null;
}

interface Problem {
  summary: string;
  facilities: string[];
  locations: string[];
  groups: (string | null)[] | null;
  pinned: number[];
  today: number[] | null;
  mostMoves: number | null;
  maximize: boolean;
  share: boolean;
  metric: string | null;
  floorCost: number | null;
}

interface Picture {
  html: string;
  caption: string;
}

interface Layout {
  places: number[];
  picture: Picture;
  figures: { label: string; value: string }[];
  brokenRules: string[];
  notes: string[];
  isToday: boolean;
}

interface State {
  version: number;
  canUndo: boolean;
  canRedo: boolean;
  isSolving: boolean;
  failure: string | null;
  settings: Settings;
  tables: Table[];
  notes: string[];
  error: { message: string; table: string | null; remedies: Remedy[] } | null;
  problem: Problem | null;
  layout: Layout | null;
}

interface Trial {
  description: string;
  change: string;
  isBetter: boolean;
  obstacle: string | null;
}

interface Flow {
  other: number;
  flow: string;
  share: number;
}

/** A place in the picture: a location, or one member of a shared location. */
interface Spot {
  element: Element;
  location: number;
  facility: number | null;
}
