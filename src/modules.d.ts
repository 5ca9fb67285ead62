/** Eleventy's packages ship no types. This is the part of them that we use. */
declare module "@11ty/eleventy" {
  export default class Eleventy {
    constructor(
      input: undefined,
      output: undefined,
      options: { quietMode: boolean; config(config: { emit(...event: unknown[]): Promise<unknown> }): void },
    );
    disableLogger(): void;
    init(): Promise<void>;
    toJSON(): Promise<unknown>;
  }
}

declare module "@11ty/eleventy-dev-server" {
  export interface ReloadEvent {
    files?: string[];
    build?: { templates: { content: string }[] };
  }

  export default class DevServer {
    static getServer(name: string, dir: string, options: Record<string, unknown>): DevServer;
    options: {
      host?: string;
      liveReload?: boolean;
      reloadPort?: number | false;
      projectReady?(server: DevServer): void;
    };
    server: import("node:http").Server;
    /** Set by `addHostOption`. */
    listensOnHost?: true;
    serve(port: number): void;
    close(): Promise<void>;
    reload(event?: ReloadEvent): void;
    sendUpdateNotification(message: { type: string }): void;
    getServerUrl(host: string, path?: string): string;
    _serverListen(port: number): void;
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
  const chokidar: { watch(paths: string[], options: Record<string, unknown>): Watcher };
  export default chokidar;
}
