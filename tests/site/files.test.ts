import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { siteFiles, summarizeLesson } from "../../src/site/files.ts";
import { searchFingerprint, startSearchIndex } from "../../src/site/search.ts";
import { manyLessons, renderSite } from "./support.ts";

const QUESTION = '::: problem Capital {#capital}\nName the capital of Burkina Faso: [[= "Ouagadougou"]]\n:::';

function filesOf(lessons) {
  const { course } = renderSite(lessons);
  const summaries = new Map(course.lessons.map((lesson) => [lesson, summarizeLesson(lesson.render())]));
  return new Map(siteFiles(course, summaries).map(({ url, content }) => [url, content]));
}

function indexOf(course) {
  const index = startSearchIndex(course);
  for (const lesson of course.lessons) index.add(lesson, lesson.render().search);
  return index.finish();
}

test("the viewer and Mermaid are copied only for a course that uses them", () => {
  const bundles = (text) => {
    const urls = [...filesOf({ "a.md": text }).keys()];
    return ["diagrams", "viewer"].filter((name) => urls.some((url) => url.startsWith(`doenet-assets/${name}/`)));
  };
  assert.deepEqual(bundles("Prose and $x$."), []);
  assert.deepEqual(bundles("```mermaid\ngraph TD; a-->b\n```"), ["diagrams"]);
  assert.deepEqual(bundles(QUESTION), ["viewer"]);
});

test("the sitemap holds the listed pages' encoded addresses, once the site's address is known", () => {
  const lessons = { "unité/a.md": "A", "b.md": "---\nhidden: true\n---\n", "c.md": "---\ndraft: true\n---\n" };
  assert.equal(filesOf(lessons).has("sitemap.xml"), false);
  const sitemap = filesOf({ ...lessons, "course.yml": "url: https://example.org/r&d" }).get("sitemap.xml");
  assert.deepEqual(sitemap.match(/(?<=<loc>)[^<]+/g), [
    "https://example.org/r&amp;d/",
    "https://example.org/r&amp;d/unit%C3%A9/",
    "https://example.org/r&amp;d/unit%C3%A9/a/",
  ]);
});

test("course.json lists the graded activities of the listed lessons", () => {
  const files = filesOf({
    "course.yml": "title: Places",
    "a.md": `# A\n\n${QUESTION}\n\n\`\`\`doenet\n<p>Not graded</p>\n\`\`\``,
    "b.md": `---\nhidden: true\n---\n${QUESTION}`,
  });
  const { edition, ...course } = JSON.parse(files.get("doenet-assets/course.json"));
  const [{ url, questions }, ...others] = JSON.parse(files.get("doenet-assets/questions.json"));
  const activity = { key: "capital", title: "Problem 1.1: Capital", weight: 1, revision: questions[0][1].revision };
  assert.deepEqual(course, { title: "Places", lessons: [{ url: "a/", title: "A", activities: [activity] }] });
  assert.match(edition, /^[0-9a-f]{20}$/);
  // Saved work also needs the ungraded ones, and no key.
  assert.deepEqual([url, questions.length, others], ["a/", 2, []]);
  assert.doesNotMatch(files.get("doenet-assets/questions.json"), /ouagadoug/i);
});

test("the search index holds a question's words, and neither its key nor a hidden lesson", async () => {
  const { course } = renderSite({ "a.md": QUESTION, "b.md": "---\nhidden: true\n---\nTimbuktu" });
  const packed = (await indexOf(course)).filter(({ url }) => /\.pf_\w+$/.test(url));
  const words = packed.map(({ content }) => gunzipSync(content)).join(" ");
  assert.match(words, /Burkina/);
  assert.doesNotMatch(words, /ouagadoug|timbuktu/i);
});

test("the same course gives the same search index", async () => {
  const files = { ...manyLessons(3, 10), "fr.md": "---\nlang: fr\n---\nBonjour" };
  const [one, other] = [renderSite(files).course, renderSite(files).course];
  assert.deepEqual(await indexOf(one), await indexOf(other));
});

test("the search fingerprint changes only when a lesson does", () => {
  const { course, project, load } = renderSite({ "a.md": "One" });
  assert.equal(searchFingerprint(load()), searchFingerprint(course));
  project.write({ "a.md": "Another" });
  assert.notEqual(searchFingerprint(load()), searchFingerprint(course));
});

test("a course with nothing to search still builds its index", async () => {
  const files = await indexOf(renderSite({ "a.md": "---\nhidden: true\n---\nA" }).course);
  assert.ok(files.some(({ url }) => url.endsWith("/pagefind.js")));
});
