/** What a package can tell about Moodle from its own address. */

/** Moodle serves a package from `pluginfile.php/CONTEXT/mod_scorm/content/REVISION/`. Each upload raises the revision. */
const REVISION = /(\/mod_scorm\/(?:content|imsmanifest)\/)(\d+)(?=\/)/;

export function isMoodle(path: string): boolean {
  return REVISION.test(path);
}

/** The same for every upload to one Moodle activity, and for no other activity. Any other path stays as it is. */
export function withoutRevision(path: string): string {
  return path.replace(REVISION, "$1");
}

/** The path itself, and then the paths that earlier uploads to the same Moodle activity had, the latest first. */
export function pathsOfUploads(path: string): string[] {
  const revision = Number(REVISION.exec(path)?.[2] ?? 0);
  const earlier = Array.from({ length: Math.min(revision, 1000) }, (_, back) => revision - 1 - back);
  return [path, ...earlier.map((number) => path.replace(REVISION, (_, folder) => folder + number))];
}
