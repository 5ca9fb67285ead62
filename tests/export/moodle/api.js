// A model of the SCORM APIs in Moodle's player page, with the habits that decide whether a grade arrives. They are
// those of `mod/scorm/request.js`, `datamodels/scorm_12.js` and `datamodels/scorm_13.js`.
{
  const { version, tracks, commitUrl } = window.launch;
  const old = version === "1.2";
  const core = old ? "cmi.core." : "cmi.";

  const text = (most) => (value) => value.length <= most;
  const oneOf = (words) => (value) => words.split(" ").includes(value);
  const decimal = (value) => /^-?\d{1,5}(\.\d{1,18})?$/.test(value);
  /** The elements that have a range are kept as numbers, so "75" and "75.0" are one value. */
  const ranges = old
    ? { "cmi.core.score.raw": 100, "cmi.core.score.min": 100, "cmi.core.score.max": 100 }
    : { "cmi.score.scaled": 1 };
  const formats = {
    [`${core}score.raw`]: decimal,
    [`${core}score.min`]: decimal,
    [`${core}score.max`]: decimal,
    [`${core}exit`]: oneOf("time-out suspend logout"),
    "cmi.suspend_data": text(old ? 4096 : 64_000),
    ...(old && {
      "cmi.core.lesson_location": text(255),
      "cmi.core.lesson_status": oneOf("passed completed failed incomplete browsed"),
      "cmi.core.session_time": (value) => /^\d{2,4}:\d\d:\d\d$/.test(value),
    }),
    ...(!old && {
      "cmi.location": text(1000),
      "cmi.score.scaled": decimal,
      "cmi.completion_status": oneOf("completed incomplete unknown"),
      "cmi.success_status": oneOf("passed failed unknown"),
      "cmi.session_time": (value) => /^PT\d+S$/.test(value),
    }),
  };

  // The server is read once, when the player loads. Every later answer comes from here.
  const values = { ...tracks };
  const takenAsStored = { ...tracks };
  let running = false;

  let leaving = false;
  for (const type of ["beforeunload", "pagehide"]) {
    addEventListener(type, () => {
      leaving = true;
    });
  }
  addEventListener("visibilitychange", () => {
    leaving = document.visibilityState === "hidden";
  });

  /** Waits for the server if it can. If not, it hands the data to a beacon, and calls that a success. */
  const post = (body) => {
    // Once it is called during an event of the player's own, it stays with beacons until the tab is shown again.
    leaving ||= window.event !== undefined;
    if (leaving) return navigator.sendBeacon(commitUrl, body);
    const request = new XMLHttpRequest();
    request.open("POST", commitUrl, false);
    try {
      request.send(body);
    } catch {
      return navigator.sendBeacon(commitUrl, body);
    }
    return request.status === 200 && request.responseText.split("\n")[0] === "true";
  };

  /** SCORM 1.2 sends what changed since the last commit, lost or not. SCORM 2004 sends all that changed since launch. */
  const store = (more) => {
    const changed = Object.entries(values).filter(([name, value]) => value !== takenAsStored[name]);
    if (old) Object.assign(takenAsStored, values);
    return post(new URLSearchParams([...changed, ...more]).toString());
  };

  const calls = {
    Initialize() {
      const started = !running;
      running = true;
      return started;
    },
    GetValue: (name) => (running ? (values[name] ?? "") : ""),
    SetValue(name, value) {
      if (!running || !formats[name]?.(`${value}`) || Number(value) > ranges[name]) return false;
      values[name] = name in ranges ? Number(value) : `${value}`;
      return true;
    },
    Commit: () => running && store([]),
    [old ? "Finish" : "Terminate"]() {
      const wasRunning = running;
      running = false;
      return wasRunning && store([[`${core}total_time`, values[`${core}session_time`]]]);
    },
  };
  const asText = (result) => (typeof result === "boolean" ? `${result}` : result);
  window[old ? "API" : "API_1484_11"] = Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [old ? `LMS${name}` : name, (...args) => asText(call(...args))]),
  );
}
