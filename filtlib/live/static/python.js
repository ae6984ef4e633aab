// The page's one Python worker, started when a figure first needs it.

const NO_PYTHON =
  "The controls could not start. Check the connection and reload the page, or try a newer browser.";
let started;

/** Return a promise of a function that sends the worker a message and returns its reply. */
export function python() {
  started ??= new Promise((resolve, reject) => {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const replies = []; // the worker answers in order
    worker.onerror = () => reject(new Error(NO_PYTHON));
    worker.onmessage = ({ data }) => {
      if (data.failed) return reject(new Error(`${NO_PYTHON} (${data.failed})`));
      if (!data.ready) return replies.shift()(data);
      return resolve((message) => {
        worker.postMessage(message);
        return new Promise((reply) => replies.push(reply));
      });
    };
  });
  return started;
}
