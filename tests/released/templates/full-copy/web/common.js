// What every part of the page uses.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The server's response. A refusal is thrown, with its `status`; with no server there is no status. */
export async function ask(path, body, method = body ? "POST" : "GET") {
  const content = body && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, { method, ...content }).catch(() => {
    throw new Error("beamsheet is not answering; download your text as YAML, and run `beamsheet serve` again");
  });
  if (response.ok) return response;
  throw Object.assign(new Error((await response.json()).error), { status: response.status });
}

export const askJson = async (...request) => (await ask(...request)).json();

/** A message as nodes, with what it puts between backticks set as code. */
export const worded = (message) =>
  message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));

/** Shows a failure above both panes, or with no message takes it away. */
export function complain(message = "") {
  byId("trouble").firstElementChild.replaceChildren(...worded(message));
  byId("trouble").hidden = !message;
}

export function download(name, content) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
