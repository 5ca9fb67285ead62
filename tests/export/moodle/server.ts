/** A model of Moodle's server on the loopback interface: logins, a player page, a package's files and a gradebook. */
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { temporaryFolder, writeFiles } from "../../support/project.ts";
import { serveFolder } from "../../support/server.ts";

const API = readFileSync(new URL("api.js", import.meta.url));
/** The activity and the file. Moodle ignores the revision, which is only there to defeat caches. */
const PACKAGE_FILE = /^\/pluginfile\.php\/(\d+)\/mod_scorm\/content\/\d+\/(.*)$/;

/** Unzipped once for each package, however many activities hold it. */
const folders = new Map();
const ROOT = temporaryFolder();

export async function startMoodle(version) {
  const site = await serveFolder(ROOT, { base: "/" });
  const activities = new Map();
  const records = new Map();
  const sessions = new Map();
  const core = version === "1.2" ? "cmi.core." : "cmi.";
  let logins = 0;

  const moodle = {
    origin: site.origin,
    close: site.close,
    /** "503" for the whole site, "503 on commits", or "unreachable". */
    fault: undefined,
    /** Adds an activity, or replaces its package. `folder` serves it from there, as another LMS might. */
    upload(activity, files, folder = undefined) {
      if (!folders.has(files)) {
        folders.set(files, `${folders.size}`);
        writeFiles(`${ROOT}/${folders.get(files)}`, files);
      }
      const revision = (activities.get(activity)?.revision ?? 0) + 1;
      const path = folder ?? `/pluginfile.php/${activity}/mod_scorm/content/${revision}/`;
      activities.set(activity, { revision, path, files: folders.get(files) });
    },
    expireLogins: () => sessions.clear(),
    /** What the server holds for a learner, by element. */
    tracks(learner, activity = 1) {
      const key = `${activity} ${learner}`;
      return records.get(key) ?? records.set(key, {}).get(key);
    },
    /** As the gradebook shows it. */
    grade(learner, activity = 1) {
      const raw = moodle.tracks(learner, activity)[`${core}score.raw`];
      return raw && Number(Number(raw).toFixed(2));
    },
    status: (learner) => moodle.tracks(learner)[version === "1.2" ? "cmi.core.lesson_status" : "cmi.completion_status"],
    /** Signs in if need be, and opens an activity. */
    async launch(page, learner, activity = 1) {
      await page.goto(`${site.origin}/player?${new URLSearchParams({ learner, activity })}`);
      const sco = page.frameLocator("[name=sco]");
      const course = sco.frameLocator("iframe");
      await course.locator("main h1").waitFor();
      return { page, course, notice: sco.getByRole("alert").first(), sco: page.frame("sco") };
    },
  };

  function player({ learner, activity }, login, response) {
    const session = sessions.get(login) === learner ? login : `${++logins}`;
    sessions.set(session, learner);
    const tracks = {
      ...moodle.tracks(learner, activity),
      [version === "1.2" ? "cmi.core.student_id" : "cmi.learner_id"]: learner,
    };
    const commitUrl = `/commit?${new URLSearchParams({ activity, session })}`;
    const href = `${activities.get(Number(activity)).path}doenet-launch.html`;
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", "set-cookie": `login=${session}; Path=/` });
    response.end(`<!doctype html><title>Moodle</title>
<script>window.launch = ${JSON.stringify({ version, tracks, commitUrl })};\n${API}</script>
<iframe name="sco" src="${href}" width="1200" height="650"></iframe>`);
  }

  /** Each value takes the place of the stored one, higher or not. A player from an earlier login is refused. */
  async function commit({ activity, session }, login, request, response) {
    const values = Object.fromEntries(new URLSearchParams(await text(request)));
    if (session !== login) return response.writeHead(404).end("Invalid session key");
    Object.assign(moodle.tracks(sessions.get(login), activity), values);
    response.end("true\n0");
  }

  function route(request, response) {
    const { pathname, searchParams } = new URL(request.url, site.origin);
    const query = Object.fromEntries(searchParams);
    const login = request.headers.cookie?.replace("login=", "");
    if (moodle.fault === "unreachable") return request.socket.destroy();
    if (moodle.fault === "503" || (moodle.fault && pathname === "/commit")) return response.writeHead(503).end();
    if (pathname === "/player") return player(query, login, response);
    if (pathname === "/login" || pathname === "/favicon.ico") return response.end("Sign in");
    if (!sessions.has(login)) return response.writeHead(303, { location: "/login" }).end();
    if (pathname === "/commit") return commit(query, login, request, response);

    const [, activity, file] = PACKAGE_FILE.exec(pathname) ?? [];
    const held =
      activities.get(Number(activity)) ?? [...activities.values()].find(({ path }) => pathname.startsWith(path));
    if (!held) return response.writeHead(404).end();
    request.url = `/${held.files}/${file ?? pathname.slice(held.path.length)}`;
    return "file";
  }
  site.intercept = (request, response) => route(request, response) !== "file";
  return moodle;
}
