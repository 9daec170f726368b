// What the server sends. The records in Views/ are the source.

interface Choice {
  table: string;
  part: number;
  key: string;
  use: string;
  range: string | null;
  form: string | null;
  columns: string | null;
  roles: Settings;
}

type Settings = Record<string, string | undefined>;

interface Table {
  choice: Choice;
  file: string;
  title: string;
  isSettings: boolean;
  isEmpty: boolean;
  isEdited: boolean;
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
  path: string;
  body: object;
}

interface Problem {
  summary: string;
  site: "locations" | "hall" | "rows";
  hasToday: boolean;
  ruleOffers: { key: string; label: string; names: "facility" | "location" | null }[];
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
  verdict: string | null;
  wishes: { count: number; holding: number; first: Rule[] };
  brokenRules: string[];
  notes: string[];
  isToday: boolean;
}

interface Rule {
  text: string;
  holds: boolean | null;
  table?: string | null;
  row?: number | null;
}

interface NameList {
  key: string;
  titleRow: number | null;
  count: number;
  columns: { letter: string; title: string; role: string }[];
  roles: { key: string; label: string }[];
}

interface ProjectEntry {
  id: string;
  title: string;
  changed: string;
}

interface Comparison {
  label: string;
  values: string[];
}

interface State {
  version: number;
  edition: number;
  opening: number;
  offers: Remedy[];
  title: string;
  scenarios: string[];
  scenario: number;
  keeping: { isSaved: boolean; fault: string | null; rival: string | null };
  projects: ProjectEntry[];
  job: string | null;
  words: { one: string; many: string; place: string; places: string; flows: string };
  scale: { unit: string; cell: number };
  list: NameList | null;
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

interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A place in the picture: a location, or one member of a shared location. */
interface Spot {
  element: Element;
  location: number;
  facility: number | null;
}
