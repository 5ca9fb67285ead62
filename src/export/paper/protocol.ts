/** How an export drives the page that it prints. The page's script sets `window.doenetPaper`. */
export interface Paper {
  /** Adds to the document, with each activity drawn and then kept as plain HTML. */
  add(part: Part): Promise<Added>;
  /** Draws diagrams, waits for images and fonts, and points links at the document's own pages. */
  finish(options: { diagramScript: string; publicRoot?: string }): Promise<{ missingImages: string[] }>;
  /** Takes the page of each link's target, by its id, and says whether that changed any page number. */
  numberPages(pages: Record<string, number>): boolean;
}

export interface Part {
  /** Its one root element is appended to the body. */
  html: string;
  /** A lesson, which goes into the root's `.prose` element. */
  lesson?: PrintedLesson;
  /** The URLs, from the site's root, of the pages that it stands for. */
  urls?: string[];
}

export interface PrintedLesson {
  url: string;
  html: string;
  /** `book` prints all of it, `sheet` its tasks, and `key` its tasks with their answers. */
  form: "book" | "sheet" | "key";
  variant: number;
  /** The level of its title among the bookmarks. */
  level: number;
  words: Record<"hintsAndSolutions" | "page" | "answer", string>;
  /** By the id of the activity. */
  keys?: Record<string, PrintedKey>;
}

/** All of it is HTML. */
export interface PrintedKey {
  values: string;
  /** In the activity's order. `chosen` holds the places of the right choices as shown, from 0. */
  answers: { kind?: "math" | "text" | "choice"; html: string; chosen: number[] }[];
}

export interface Added {
  tasks: number;
  /** The ids of the activities that did not run. */
  failed: string[];
}
