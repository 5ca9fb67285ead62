/** Links between pages, and other pages' content. */

/** A disk and an LMS serve no folder's index, so a page that was reached by its file's name links to others by theirs. */
export function servedUrl(href: string | URL): URL {
  const url = new URL(href, location.href);
  if (url.pathname.endsWith("/") && location.pathname.endsWith(".html")) url.pathname += "index.html";
  return url;
}

export function followLinksFromDisk(): void {
  if (location.protocol !== "file:") return;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[href]:not([href^='#'])")) {
    if (link.protocol === "file:") link.href = servedUrl(link.href).href;
  }
}

const pages = new Map<string, Promise<Document>>();

/** Another page of the site, inert, with its URLs made absolute so that a piece of it can be shown here. */
export function fetchPage(href: string): Promise<Document> {
  const url = servedUrl(href);
  url.hash = "";
  const page = pages.get(url.href) ?? download(url);
  pages.set(url.href, page);
  page.catch(() => pages.delete(url.href));
  return page;
}

async function download(url: URL): Promise<Document> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const name of ["href", "src"]) {
    for (const element of page.body.querySelectorAll(`[${name}]:not(use)`)) {
      try {
        element.setAttribute(name, new URL(element.getAttribute(name) ?? "", url).href);
      } catch {
        element.removeAttribute(name);
      }
    }
  }
  return page;
}
