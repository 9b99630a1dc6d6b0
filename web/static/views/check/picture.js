// Taking a picture of a text: chosen, pasted or dropped.
import { fill, h } from "../../lib/dom.js";
import { input } from "../../parts/forms.js";

const MOST_BYTES = 8_000_000;

const asDataUrl = (file) =>
  new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(reader.result),
      onerror: () => reject(new Error("The picture cannot be opened. Choose it again.")),
    });
    reader.readAsDataURL(file);
  });

/** `target` takes pastes and drops. `judge` is given the picture as a data URL. */
export function picturePicker(target, judge) {
  const progress = h("p", { class: "note", role: "status" });
  const problem = h("p", { class: "problem", role: "alert" });
  const field = input("Or a screenshot, which you can also paste or drop into the box", "image", {
    type: "file",
    accept: "image/png,image/jpeg,image/webp",
    onchange: ({ target: chooser }) => take(chooser.files[0]).then(() => (chooser.value = "")),
  });
  const chooser = h("div");

  async function take(file) {
    if (!file) return;
    fill(problem);
    fill(progress, "Reading the picture…");
    try {
      if (file.size > MOST_BYTES) throw new Error("The picture is over the limit of 8 MB. Crop or shrink it.");
      await judge(await asDataUrl(file));
    } catch (error) {
      fill(problem, error.message);
    }
    fill(progress);
  }

  function receive(event) {
    const carried = event.clipboardData ?? event.dataTransfer;
    // Text that is copied from a document often comes with a picture of itself.
    if (!carried.files.length || (event.type === "paste" && carried.getData("text/plain"))) return;
    event.preventDefault();
    take(carried.files[0]);
  }

  target.addEventListener("paste", receive);
  target.addEventListener("drop", receive);
  target.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  return { element: h("div", {}, chooser, progress, problem), offer: (isOn) => fill(chooser, isOn && field) };
}
