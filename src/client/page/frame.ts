/** Lets the site that frames this page, such as an LMS, fit the frame to it. The height is no secret. */
export function reportHeight(): void {
  const page = document.documentElement;
  page.dataset.framed = "";
  new ResizeObserver(() => {
    parent.postMessage({ subject: "lti.frameResize", height: Math.ceil(page.getBoundingClientRect().height) }, "*");
  }).observe(page);
}
