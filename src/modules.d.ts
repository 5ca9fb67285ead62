/** Eleventy's packages ship no types. This is the part of them that we use. */
declare module "@11ty/eleventy-dev-server" {
  export default class DevServer {
    static getServer(name: string, dir: string, options: Record<string, unknown>): DevServer;
    serve(port: number): void;
    reload(): void;
  }
}

declare module "@11ty/chokidar-with-glob-support" {
  export interface Watcher {
    on(event: "all", listener: (event: string, path: string) => void): Watcher;
    on(event: "error", listener: (error: unknown) => void): Watcher;
    on(event: "ready", listener: () => void): Watcher;
    add(paths: string[]): void;
    close(): Promise<void>;
  }
  const chokidar: { watch(path: string, options: Record<string, unknown>): Watcher };
  export default chokidar;
}
