import assert from "node:assert/strict";
import { test } from "node:test";
import { surroundingsFingerprint } from "../../src/site/pages.ts";
import { manyLessons, renderSite, urlsIn } from "./support.ts";

const COURSE = {
  "index.md": "# Calculus",
  "01-limits/01-idea.md": "# The idea",
  "01-limits/02-laws.md": "# Laws of $\\lim$\n\n## On $x^2$\n\n### Deeper\n\n#### Too deep\n\n## Last",
  "02-slopes/_meta.json": '{ "title": "Slopes", "collapsed": true }',
  "02-slopes/01-tangent.md": "# Tangents",
  "secret.md": "---\nhidden: true\n---\n# Secret",
};

const hrefs = (links) => links.map((link) => link?.href);

test("previous and next follow the reading order, past folder pages and hidden lessons", () => {
  const { view } = renderSite(COURSE);
  const around = (url) => hrefs([view(url).previous, view(url).next]);
  assert.deepEqual(around(""), [undefined, "limits/idea/"]);
  assert.deepEqual(around("limits/idea/"), ["../../", "../laws/"]);
  assert.deepEqual(around("limits/laws/"), ["../idea/", "../../slopes/tangent/"]);
  assert.deepEqual(around("slopes/"), ["../limits/laws/", "tangent/"]);
  assert.deepEqual(around("slopes/tangent/"), ["../../limits/laws/", undefined]);
  assert.deepEqual(around("secret/"), [undefined, undefined]);
});

test("breadcrumbs lead down from the home page", () => {
  const { breadcrumbs } = renderSite(COURSE).view("slopes/tangent/");
  assert.deepEqual(
    breadcrumbs.map(({ title, href }) => `${title.text} ${href}`),
    ["Home ../../", "Slopes ../"],
  );
});

test("a collapsed folder is open only around the page", () => {
  const { view } = renderSite(COURSE);
  const open = (url) => view(url).sidebar.map((entry) => entry.open);
  assert.deepEqual(open("limits/idea/"), [true, false]);
  assert.deepEqual(open("slopes/tangent/"), [true, true]);
});

test("no other page names a hidden lesson, and search engines are told to pass it by", () => {
  const { views, html } = renderSite(COURSE);
  for (const { url } of views) assert.equal(/secret/i.test(html(url)), url === "secret/", url);
  assert.match(html("secret/"), /name="robots" content="noindex"/);
});

test("maths in a title or a heading is typeset in the sidebar, the folder's page and the contents", () => {
  const { html, view } = renderSite(COURSE);
  assert.match(html("").match(/<nav id="doenet-sidebar".*?<\/nav>/s)[0], /Laws of <span class="katex">.*<math/);
  assert.match(html("limits/").split('class="lesson-list"')[1], /Laws of <span class="katex">/);
  assert.match(html("limits/laws/").split("toc-beside")[1], /On <span class="katex">/);
  assert.deepEqual(
    view("limits/laws/").toc.map(({ level }) => level),
    [1, 2, 1],
  );
});

test("past a point, a lesson's page grows no further with the course, in folders or not", () => {
  const bytes = (units, perUnit) => renderSite(manyLessons(units, perUnit)).html("unit-1/lesson-1/").length;
  assert.equal(bytes(1, 300), bytes(1, 100));
  assert.equal(bytes(150, 2), bytes(70, 2));
  assert.ok(bytes(15, 20) < bytes(1, 100));
});

test("in a big course, plain links lead from the home page to every lesson in two steps", () => {
  for (const files of [manyLessons(1, 150), manyLessons(70, 2), { ...manyLessons(1, 150), "index.md": "# Home" }]) {
    const { course, view, html } = renderSite(files);
    const linkedFrom = (url) =>
      urlsIn(html(url), `http://site/${url}`)
        .map((link) => link.url.pathname.slice(1))
        .filter(view);
    const reached = new Set(linkedFrom("").flatMap(linkedFrom));
    assert.deepEqual(
      course.lessons.filter(({ url }) => !reached.has(url)),
      [],
    );
  }
});

test("a long list is cut around the page, and its gaps lead to their place in the list of all lessons", () => {
  const { view, html } = renderSite({ ...manyLessons(1, 150), "index.md": "# Home" });
  const { children } = view("unit-1/lesson-75/").sidebar[0];
  assert.equal(children.length, 62);
  assert.ok(children.some(({ current }) => current));
  assert.equal(children[0].href, "../../contents/#to-unit-1%2Flesson-44%2F");
  assert.match(html("contents/"), /id="to-unit-1\/lesson-44\/"/);
});

test("a page's surroundings change with another lesson's title or links, and not with its text", () => {
  const { project, load } = renderSite({ "1-a.md": "# A", "2-b.md": "# B" });
  const fingerprint = (text) => {
    project.write({ "2-b.md": text });
    const course = load();
    return surroundingsFingerprint(course, course.lessons[0]);
  };
  const before = fingerprint("# B");
  assert.equal(fingerprint("# B\n\nMore words."), before);
  assert.notEqual(fingerprint("# Bee"), before);
  assert.notEqual(fingerprint("# B\n\nSee [[A]]."), before);
});
