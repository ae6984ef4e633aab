// Runs the demos in Pyodide, away from the page's own thread. Every file comes from this folder.

const here = (name) => new URL(name, import.meta.url).href;

async function download(name) {
  const response = await fetch(here(name));
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response.arrayBuffer();
}

async function start() {
  const interpreter = import(here("pyodide/pyodide.mjs")).then(({ loadPyodide }) =>
    loadPyodide({ indexURL: here("pyodide/") }),
  );
  const [pyodide, ...archives] = await Promise.all([
    interpreter,
    download("numpy.zip"),
    download("filtlib.zip"),
  ]);
  for (const archive of archives) {
    pyodide.unpackArchive(archive, "zip", { extractDir: pyodide.FS.cwd() });
  }
  return [pyodide, pyodide.pyimport("filtlib.live.session").Session];
}

const sessions = new Map();

function answer(pyodide, Session, { figure, description, request, attachment, parameter, file }) {
  if (!sessions.has(figure)) sessions.set(figure, Session.from_json(description));
  const session = sessions.get(figure);
  if (request) return { frame: session.answer(JSON.stringify(request)) };
  if (file) {
    const data = pyodide.toPy(new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)));
    const frame = session.choose(parameter, file.name, data);
    data.destroy();
    return { frame };
  }
  const made = session.attachment(attachment);
  if (typeof made === "string") return { error: made };
  const bytes = made.toJs();
  made.destroy();
  return { bytes };
}

start().then(
  ([pyodide, Session]) => {
    onmessage = ({ data }) => {
      try {
        const reply = answer(pyodide, Session, data);
        postMessage(reply, reply.bytes ? [reply.bytes.buffer] : []);
      } catch (error) {
        postMessage({ error: `The figure failed: ${error.message.trim().split("\n").at(-1)}` });
      }
    };
    postMessage({ ready: true });
  },
  (error) => postMessage({ failed: error.message.trim().split("\n").at(-1) || error.name }),
);
