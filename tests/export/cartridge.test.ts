/** Cartridges against what Moodle's importer checks, and against the way that Canvas serves files. */
import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { DomUtils, parseDocument } from "htmlparser2";
import { launchBrowser, openPage } from "../support/browser.ts";
import { makeProject, temporaryFolder, writeFiles } from "../support/project.ts";
import { serveFolder } from "../support/server.ts";
import { openTask, solve } from "./student.ts";
import { COURSE, exported, runExport, TITLE, unzipped } from "./support.ts";

const project = makeProject(COURSE);
const published = await serveFolder(project.output, { base: "/微积分 1/" });
project.write({ "course.yml": `${COURSE["course.yml"]}url: ${published.url}\n` });
const pages = unzipped(await exported(project, "imscc", "pages.imscc"));
const links = unzipped(await exported(project, "imscc-links", "links.imscc"));
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), published.close()]));

const childrenOf = (node) => node.children.filter(({ type }) => type === "tag");
const rootOf = (bytes) => childrenOf(parseDocument(`${bytes}`, { xmlMode: true }))[0];
const all = (name, node) => DomUtils.getElementsByTagName(name, node.children);

/** The children and the attributes that version 1.1's schema allows each element, of those that we have a use for. */
const SCHEMA = {
  manifest: [/^metadata organizations resources$/, /^identifier( xmlns(:\w+)?)+$/],
  metadata: [/^schema schemaversion lomimscc:lom$/],
  "lomimscc:lom": [/^lomimscc:general$/],
  "lomimscc:general": [/^(lomimscc:(title|language|description) ?)+$/],
  organizations: [/^organization$/],
  organization: [/^item$/, /^identifier structure$/],
  item: [/^title( item)*$/, /^identifier( identifierref)?$/],
  resources: [/^(resource ?)*$/],
  resource: [/^(file ?)*(dependency ?)*$/, /^identifier type( href)?$/],
};

/** Goes through a cartridge as Moodle's importer does, and gives each item's title with its file or address. */
function importIntoMoodle(files) {
  const start = `${files["imsmanifest.xml"].subarray(0, 500)}`;
  assert.ok(
    start.includes('xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"'),
    "not a format that Moodle knows",
  );
  const manifest = rootOf(files["imsmanifest.xml"]);
  assert.equal(manifest.attribs["xmlns:lomimscc"], "http://ltsc.ieee.org/xsd/imsccv1p1/LOM/manifest");
  assert.equal(DomUtils.textContent(all("schemaversion", manifest)), "1.1.0");

  const elements = [manifest, ...DomUtils.findAll(({ name }) => name in SCHEMA, manifest.children)];
  for (const element of elements) {
    const [children, attributes = /^$/] = SCHEMA[element.name];
    const names = childrenOf(element).map(({ name }) => name);
    // The item at the root has no title.
    assert.match(names.join(" "), element.parent.name === "organization" ? /^(item ?)+$/ : children);
    assert.match(Object.keys(element.attribs).join(" "), attributes);
  }
  const ids = elements.flatMap(({ attribs }) => attribs.identifier ?? []);
  assert.equal(new Set(ids).size, ids.length);

  const items = all("item", manifest).filter(({ attribs }) => attribs.identifierref);
  return items.map((item) => {
    const resource = all("resource", manifest).find(({ attribs }) => attribs.identifier === item.attribs.identifierref);
    const title = DomUtils.textContent(all("title", item));
    if (resource.attribs.type === "webcontent") return [title, resource.attribs.href];

    assert.deepEqual(
      [resource.attribs.type, resource.attribs.href, childrenOf(resource).length],
      ["imswl_xmlv1p1", undefined, 1],
    );
    const link = rootOf(files[childrenOf(resource)[0].attribs.href]);
    assert.deepEqual([link.name, link.attribs.xmlns], ["webLink", "http://www.imsglobal.org/xsd/imsccv1p1/imswl_v1p1"]);
    const { href } = all("url", link)[0].attribs;
    assert.match(href, /^https?:\/\/[\w.:/%-]+$/, "Moodle would replace this address");
    return [title, href];
  });
}

/** Canvas serves small pages and stylesheets itself, and redirects any other file to its store, on another origin. */
async function startCanvas(t, files) {
  const dir = temporaryFolder();
  writeFiles(dir, files);
  const [canvas, store] = [await serveFolder(dir), await serveFolder(dir)];
  t.after(() => Promise.all([canvas.close(), store.close()]));
  canvas.intercept = ({ url }, response) => {
    const file = join(dir, decodeURIComponent(url.replace("/math/calc-1/", "")));
    const mostKilobytes = { html: 128, css: 64 }[file.split(".").at(-1)] ?? 0;
    if (!existsSync(file) || statSync(file).size < mostKilobytes * 1024) return false;
    return Boolean(response.writeHead(302, { location: store.origin + url }).end());
  };
  return canvas;
}

test("Moodle's importer takes both kinds, and finds each listed lesson and no other", () => {
  assert.deepEqual(importIntoMoodle(pages), [
    ["Welcome", "web_resources/index.html"],
    ["Sums", "web_resources/basics/sums/index.html"],
    ["Products", "web_resources/basics/乘法/index.html"],
  ]);
  assert.deepEqual(importIntoMoodle(links), [
    ["Welcome", encodeURI(published.url)],
    ["Sums", encodeURI(`${published.url}basics/sums/`)],
    ["Products", encodeURI(`${published.url}basics/乘法/`)],
  ]);
  assert.equal(Object.keys(links).length, 4);
  assert.doesNotMatch(Object.values(links).join(), /SECRET|Later|Crib/);
  assert.equal(DomUtils.textContent(all("lomimscc:string", rootOf(links["imsmanifest.xml"]))), TITLE);
});

test("in Canvas a cartridge's own page can only be read, and a link's activity is answered", async (t) => {
  const canvas = await startCanvas(t, pages);
  const { page, close } = await openPage(browser, `${canvas.url}web_resources/basics/sums/index.html`);
  t.after(close);
  await page.locator('#add[data-state="failed"]').getByText("minding").waitFor();

  await project.build();
  const [, address] = importIntoMoodle(links).at(-1);
  await page.evaluate(
    (src) =>
      document.body.replaceChildren(Object.assign(document.createElement("iframe"), { src, width: 1200, height: 650 })),
    address,
  );
  await solve(await openTask(page.frameLocator("iframe"), "Products", "double"));
});

test("where files are served as they are, a lesson runs, and asks for nothing that the cartridge lacks", async (t) => {
  const dir = temporaryFolder();
  writeFiles(dir, pages);
  const site = await serveFolder(dir);
  t.after(() => site.close());
  const visit = await openPage(browser, `${site.url}web_resources/index.html`);
  await solve(await openTask(visit.page, "Sums", "add"));
  assert.deepEqual([visit.problems, site.requests.filter((path) => /\/$|service-worker/.test(path))], [[], []]);
  await visit.close();
});

test("a cartridge of links needs the site's address, and can hold one lesson", async () => {
  const unpublished = makeProject({ "a.md": "# A\n" });
  const { status, stderr } = await runExport(unpublished, "imscc-links", "links.imscc");
  assert.equal(status, 1);
  assert.match(stderr, /course\.yml.*needs the address.*url: https/s);
  assert.ok(!existsSync(join(unpublished.dir, "links.imscc")));

  const one = unzipped(await exported(project, "imscc-links", "one.imscc", "--lesson", "Sums"));
  assert.deepEqual(importIntoMoodle(one), [["Sums", encodeURI(`${published.url}basics/sums/`)]]);
});
