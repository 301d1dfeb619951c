// The bar at the top, and starting up.
import { ask, askJson, byId, complain, download } from "./common.js";
import * as editor from "./editor.js";
import { follow, save } from "./file.js";
import { draft, startAfresh } from "./preview.js";

const { file, first } = document.body.dataset;
let example = "";

async function openExample(name) {
  try {
    const { text } = await askJson(`/examples/${encodeURIComponent(name)}`);
    const stillChosen = byId("example").value === name;
    if (!stillChosen) return;
    if (await editor.mayReplace()) {
      example = name;
      byId("method").value = "";
      startAfresh();
      editor.replaceText(text);
      editor.moveCaret(1);
    }
  } catch (error) {
    complain(error.message);
  }
  byId("example").value = example;
}

function downloadText() {
  download(file || `${example || "problem"}.yaml`, new Blob([editor.text()], { type: "application/yaml" }));
  editor.settle(editor.text());
}

async function downloadSheet(button) {
  if (button.ariaBusy === "true") return;
  button.ariaBusy = true;
  try {
    const response = await ask(`/download/${button.value}`, { example, ...draft() });
    download(decodeURIComponent(response.headers.get("X-File-Name")), await response.blob());
    complain();
  } catch (error) {
    complain(`Nothing to download: ${error.message}`);
  }
  button.ariaBusy = false;
}

byId("example").addEventListener("change", (event) => openExample(event.target.value));
byId("trouble").lastElementChild.addEventListener("click", () => complain());
byId("keep")?.addEventListener("click", downloadText);
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => (button.value === "yaml" ? downloadText() : downloadSheet(button)));
}
addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
  event.preventDefault();
  if (file) save();
  else downloadText();
});

if (!(file && (await follow()))) await openExample((byId("example").value = first));
