const WIDTH = 30;
const STEPS_IN_A_LOG = 5;

/** A progress bar on standard error. Where that is a log and not a terminal, it prints a few plain lines. */
export function progressBar(label: string): (done: number, total: number) => void {
  const { stderr } = process;
  let lastStep = -1;
  return (done, total) => {
    if (stderr.isTTY) {
      const filled = Math.round((WIDTH * done) / total);
      const bar = `${label} ${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${done}/${total}`;
      stderr.write(`\r\x1b[K${done < total ? bar.slice(0, (stderr.columns || bar.length + 1) - 1) : ""}`);
      return;
    }
    const step = Math.floor((STEPS_IN_A_LOG * done) / total);
    if (step > lastStep) stderr.write(`${label} ${done}/${total}\n`);
    lastStep = step;
  };
}
