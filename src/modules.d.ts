/** Eleventy and its watcher ship no types. This is the part of them that we use. */
declare module "@11ty/eleventy" {
  export default class Eleventy {
    constructor(
      input: string,
      output: string,
      options: {
        configPath: false;
        loader: "esm";
        quietMode: boolean;
        runMode: "build" | "serve";
        config(config: never): void;
      },
    );
    disableLogger(): void;
    init(): Promise<void>;
    write(): Promise<unknown>;
    watch(): Promise<unknown>;
    serve(port?: string): Promise<void>;
    stopWatch(): Promise<void>;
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
