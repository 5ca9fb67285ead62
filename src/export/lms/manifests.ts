/** The `imsmanifest.xml` of each kind of package. */

import type { Course } from "../../course/types.ts";
import { outputPathOf } from "../../course/urls.ts";
import { hashOf } from "../../hash.ts";
import type { ScormVersion } from "./launch-data.ts";
import { type Xml, xml, xmlDocument } from "./xml.ts";

export const MANIFEST = "imsmanifest.xml";
/** Where a cartridge's web content lies, by custom. */
export const CARTRIDGE_FOLDER = "web_resources/";

/** An item of a cartridge's outline. A folder has no page of its own, unless it has an index lesson. */
export interface Item {
  title: string;
  url?: string;
  children: Item[];
}

const LONGEST_TITLE = 200;

const SCORM = {
  "1.2": {
    edition: "1.2",
    typeAttribute: "adlcp:scormtype",
    namespaces: {
      xmlns: "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
      "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
    },
    rules: [],
  },
  "2004": {
    edition: "2004 3rd Edition",
    typeAttribute: "adlcp:scormType",
    namespaces: {
      xmlns: "http://www.imsglobal.org/xsd/imscp_v1p1",
      "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_v1p3",
      "xmlns:imsss": "http://www.imsglobal.org/xsd/imsss",
    },
    // Otherwise an LMS marks the course as completed and passed when a student merely leaves it.
    rules: [
      xml("imsss:sequencing", {}, [
        xml("imsss:deliveryControls", { completionSetByContent: "true", objectiveSetByContent: "true" }),
      ]),
    ],
  },
};

/** One item, whose identifier never changes, so that an LMS keeps its grades when the package is replaced. */
export function scormManifest(version: ScormVersion, title: string, launch: string, files: string[]): string {
  const { edition, typeAttribute, namespaces, rules } = SCORM[version];
  const item = xml("item", { identifier: "course", identifierref: "site" }, [titleOf(title), ...rules]);
  const resource = { identifier: "site", type: "webcontent", [typeAttribute]: "sco", href: hrefOf(launch) };
  return xmlDocument(
    xml("manifest", { identifier: `doenet-${hashOf(title)}`, version: "1", ...namespaces }, [
      xml("metadata", {}, [xml("schema", {}, "ADL SCORM"), xml("schemaversion", {}, edition)]),
      xml("organizations", { default: "outline" }, [
        xml("organization", { identifier: "outline" }, [titleOf(title), item]),
      ]),
      xml("resources", {}, [xml("resource", resource, files.map(fileOf))]),
    ]),
  );
}

/** The resources of a cartridge, given the identifier that each page of its outline has, by the page's URL. */
export type Resources = (pages: Map<string, string>) => Xml[];

/** Each page is a resource, and depends on one that holds the rest of `files`, which are from the site's root. */
export function webContent(files: string[], sharedId: string): Resources {
  return (pages) => {
    const paths = new Set([...pages.keys()].map(outputPathOf));
    const rest = files.filter((path) => !paths.has(path)).map((path) => fileOf(CARTRIDGE_FOLDER + path));
    const resources = [...pages].map(([url, identifier]) => {
      const path = CARTRIDGE_FOLDER + outputPathOf(url);
      const parts = [fileOf(path), xml("dependency", { identifierref: sharedId })];
      return xml("resource", { identifier, type: "webcontent", href: hrefOf(path) }, parts);
    });
    return [...resources, xml("resource", { identifier: sharedId, type: "webcontent" }, rest)];
  };
}

/** Each page is a link, which is described in a file of its own. */
export const webLinks: Resources = (pages) =>
  [...pages].map(([url, identifier]) =>
    xml("resource", { identifier, type: "imswl_xmlv1p1" }, [fileOf(linkPathOf(url))]),
  );

export function linkPathOf(url: string): string {
  return `links/${hashOf(url)}.xml`;
}

/** The file that describes a link. It asks for a tab of its own, since browsers keep a framed site's work apart. */
export function linkDocument(title: string, address: string): string {
  const link = [titleOf(title), xml("url", { href: address, target: "_blank" })];
  return xmlDocument(xml("webLink", { xmlns: "http://www.imsglobal.org/xsd/imsccv1p1/imswl_v1p1" }, link));
}

/** Version 1.1 is the latest that Moodle imports. It looks for the namespace in the first 500 bytes. */
export function cartridgeManifest(course: Course, title: string, outline: Item[], resources: Resources): string {
  const pages = new Map<string, string>();
  const itemOf = ({ title, url, children }: Item, place: string): Xml => {
    if (children.length > 0) {
      const inside = url === undefined ? children : [{ title, url, children: [] }, ...children];
      const items = inside.map((child, index) => itemOf(child, `${place}-${index + 1}`));
      return xml("item", { identifier: `folder-${hashOf(place, title)}` }, [titleOf(title), ...items]);
    }
    const id = hashOf(course.title, url);
    pages.set(url ?? "", `page-${id}`);
    return xml("item", { identifier: `item-${id}`, identifierref: `page-${id}` }, [titleOf(title)]);
  };
  // An LMS makes a module of each item under the root, so lessons that stand alone share one.
  const items = inModules(outline, title).map((item, index) => itemOf(item, `${index + 1}`));

  const namespaces = {
    xmlns: "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    "xmlns:lomimscc": "http://ltsc.ieee.org/xsd/imsccv1p1/LOM/manifest",
  };
  return xmlDocument(
    xml("manifest", { identifier: `doenet-${hashOf(course.title, title)}`, ...namespaces }, [
      xml("metadata", {}, [
        xml("schema", {}, "IMS Common Cartridge"),
        xml("schemaversion", {}, "1.1.0"),
        descriptionOf(course, title),
      ]),
      xml("organizations", {}, [
        xml("organization", { identifier: "outline", structure: "rooted-hierarchy" }, [
          xml("item", { identifier: "root" }, items),
        ]),
      ]),
      xml("resources", {}, resources(pages)),
    ]),
  );
}

function inModules(outline: Item[], title: string): Item[] {
  const modules: Item[] = [];
  for (const [index, item] of outline.entries()) {
    if (item.children.length > 0) modules.push(item);
    else if (outline[index - 1]?.children.length === 0) modules.at(-1)?.children.push(item);
    else modules.push({ title, children: [item] });
  }
  return modules;
}

function descriptionOf({ settings: { lang, description } }: Course, title: string): Xml {
  const language = lang.replaceAll("_", "-");
  const field = (name: string, text: string): Xml =>
    xml(`lomimscc:${name}`, {}, [xml("lomimscc:string", { language }, text)]);
  return xml("lomimscc:lom", {}, [
    xml("lomimscc:general", {}, [
      field("title", title),
      xml("lomimscc:language", {}, language),
      ...(description ? [field("description", description)] : []),
    ]),
  ]);
}

/** SCORM 1.2's schema allows no more, and neither do some LMSs' databases. */
function titleOf(title: string): Xml {
  const cut = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE - 1)}…` : title;
  return xml("title", {}, cut);
}

function fileOf(path: string): Xml {
  return xml("file", { href: hrefOf(path) });
}

/** Letters of any script stay as they are, which the schemas allow, since not every LMS decodes an address. */
function hrefOf(path: string): string {
  return path.replace(/[^/\P{ASCII}]+/gu, encodeURIComponent);
}
