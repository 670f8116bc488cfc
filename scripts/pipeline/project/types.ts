export type RuleSet = 'project' | 'house' | 'basic';

/** One API, and how it is to be read and generated. */
export interface ApiSource {
  /** The name of its output folder. */
  name: string;
  /** The absolute path of its root file. */
  file: string;
  /** It is one of the specs that come with the tool. */
  isOurs: boolean;
  /** The project names it, so its output goes when the project no longer does. */
  isListed?: boolean;
  /** Absolute paths. */
  overlays?: readonly string[];
  allowRemote?: boolean;
  /** `project` unless given. */
  rules?: RuleSet;
  /** Names from the table of outputs. The default ones unless given. */
  emit?: readonly string[];
}

export interface Project {
  /** What names its APIs. */
  kind: 'config' | 'specs' | 'bundled';
  /** The folder of the config file or of specs/, or else the working folder. */
  root: string;
  /** The same as `kind`, as messages put it. */
  origin: string;
  /** What a command with no arguments works on. */
  apis: ApiSource[];
  /** The absolute path of the output folder. */
  out: string;
  title?: string;
  /** Changes whenever `apis` may have. */
  stamp?: string;
}
