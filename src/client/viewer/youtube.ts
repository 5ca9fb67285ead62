import { useEffect, useState } from "react";

let api: Promise<void> | undefined;

/** Loads YouTube's player API if it is needed, and renders the component again once it is there. */
export function useYouTube(needed: boolean): void {
  const [, setLoaded] = useState(false);
  useEffect(() => {
    if (!needed) return;
    api ??= new Promise((resolve) => {
      Object.assign(window, { onYouTubeIframeAPIReady: resolve });
      document.head.append(
        Object.assign(document.createElement("script"), { src: "https://www.youtube.com/iframe_api" }),
      );
    });
    api.then(() => setLoaded(true));
  }, [needed]);
}
