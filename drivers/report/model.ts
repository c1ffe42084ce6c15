// What a report holds. It is stored in the page as JSON, and the page's script draws it.

/** Numbers as 32-bit floats in base 64, to be multiplied by a scale that keeps them in range. NaN is a gap. */
export interface Packed {
  readonly base64: string;
  readonly scale: number;
}

export interface Axis {
  /** With its unit. */
  readonly label: string;
  readonly isLog?: boolean;
  /** By default, that of the data. */
  readonly range?: readonly [number, number];
  /** For values that are not numbers, which then stand at 0, 1, 2 and so on. */
  readonly names?: readonly string[];
}

export type BoundedAxis = Required<Pick<Axis, 'label' | 'range'>>;

export interface Curve {
  /** Empty for a faint curve that the legend leaves out. */
  readonly label: string;
  /** One for each time of the slider, or one for all. */
  readonly frames: readonly Packed[];
}

export interface Abscissa extends Axis {
  readonly frames: readonly Packed[];
}

export interface LinePlot {
  readonly kind: 'lines';
  readonly title: string;
  /** Undefined for a profile, which is drawn against the abscissa that the reader has chosen. */
  readonly x?: Abscissa;
  readonly y: Axis;
  readonly curves: readonly Curve[];
}

/** Cells of equal size that fill the ranges of the axes, row after row from the bottom. */
export interface ColourMap {
  readonly kind: 'map';
  readonly title: string;
  readonly x: BoundedAxis;
  readonly y: BoundedAxis;
  /** Its scale is logarithmic. */
  readonly colour: BoundedAxis;
  readonly columns: number;
  readonly values: Packed;
}

/** Abundances against the Sun's. The points of a group are joined, and share its label. */
export interface RatioPlot {
  readonly kind: 'ratios';
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly groups: readonly { readonly label: string; readonly points: readonly (readonly [number, number])[] }[];
}

export interface Table {
  readonly kind: 'table';
  readonly title: string;
  /** It takes the page's whole width. */
  readonly isWide?: boolean;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Net flows on the chart of nuclides. Each runs from one [N, Z] to another, and the largest comes first. */
export interface FlowChart {
  readonly kind: 'flows';
  readonly title: string;
  readonly colour: BoundedAxis;
  readonly arrows: readonly {
    readonly from: readonly number[];
    readonly to: readonly number[];
    readonly net: number;
  }[];
}

/** Something that the reader may choose to draw. */
export interface Choice {
  readonly label: string;
  readonly group: string;
  /** '1' if it has none. */
  readonly unit: string;
  /** One for each model or zone. */
  readonly values: Packed;
}

/** A point for each zone, coloured by the chosen mass fraction. */
export interface ZoneMap {
  readonly kind: 'zones';
  readonly title: string;
  readonly x: Axis & { readonly values: Packed };
  readonly y: Axis & { readonly values: Packed };
  readonly choices: readonly Choice[];
  readonly first: number;
}

/** Plots of which the reader chooses one, by its title. */
export interface Album {
  readonly kind: 'album';
  readonly title: string;
  readonly plots: readonly (LinePlot & { readonly x: Abscissa })[];
}

/** Any result of some models against any other. */
export interface Comparison {
  /** The name of each folder, and for each model the folder that it is from. */
  readonly folders: readonly string[];
  readonly folderOf: readonly number[];
  readonly quantities: readonly Choice[];
  /** For each plot, the quantities with which it opens. */
  readonly plots: readonly { readonly x: number; readonly y: number }[];
}

export type Figure = LinePlot | ColourMap | RatioPlot | FlowChart | ZoneMap | Album | Table;

/** Quantities to choose from, each of which is drawn against every key that a grid varies. */
export interface Sweep {
  readonly keys: readonly {
    readonly name: string;
    readonly label: string;
    readonly values: readonly (number | string)[];
  }[];
  /** For each model, where its value is among those of each key. */
  readonly places: readonly (readonly number[])[];
  readonly quantities: readonly Choice[];
  readonly first: number;
}

export interface Section {
  readonly title: string;
  readonly notes?: readonly string[];
  /** Gives the section a slider over these times in s, and a choice of what to draw its profiles against. */
  readonly profiles?: {
    readonly times: readonly number[];
    readonly first: number;
    readonly abscissas: readonly Abscissa[];
  };
  readonly sweep?: Sweep;
  readonly comparison?: Comparison;
  readonly figures: readonly Figure[];
}

export interface Report {
  readonly title: string;
  readonly facts: readonly (readonly [label: string, value: string])[];
  readonly warnings: readonly string[];
  readonly sections: readonly Section[];
}
