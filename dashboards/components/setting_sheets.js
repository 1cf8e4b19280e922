// The class, the topics and the seed of a set of sheets.
export function render({model}) {
  const {send, button} = actions(model)
  const names = pasteBox("Names", "Paste the names here, one on each line", (text) => send("names", text))
  const seed = keptBox(element("input", {type: "text", ariaLabel: "Seed", inputMode: "numeric", maxLength: 100}), (text) => send("seed", text))
  const students = element("p"), remarks = element("ul", {className: "aside"}), topics = element("div", {className: "topics"})
  const boxes = () => [...topics.querySelectorAll("input")]
  let ticked = null  // What was last sent, until the server shows the same.
  const sendTopics = () => send("topics", ticked = boxes().filter((box) => box.checked).map((box) => box.value))
  const tickAll = (label, checked) => element("button", {onclick() {
    for (const box of boxes()) box.checked = checked
    sendTopics()
  }}, label)
  function download() {
    names.flush()
    seed.flush()
    send("download")
  }

  function show() {
    const state = stateOf(model)
    if (!state.titles) return
    names.show(state.names)
    seed.show(state.seed)
    students.textContent = state.students.join(" · ")
    remarks.replaceChildren(...items(state.remarks))
    if (!topics.firstChild) {
      topics.append(...state.titles.map(([value, title]) =>
        element("label", {}, element("input", {type: "checkbox", value, onchange: sendTopics}), title)))
    }
    if (String(ticked) === String(state.topics)) ticked = null
    if (ticked === null) for (const box of boxes()) box.checked = state.topics.includes(box.value)
  }
  model.on("state_json", show)
  show()
  return element("div", {className: "desk"},
    element("h3", {}, "Names"), names.node, element("div", {className: "line"}, fileButton(model, "Upload the list").node),
    students, remarks,
    element("h3", {}, "Topics"), topics, element("div", {className: "line"}, tickAll("All topics", true), tickAll("No topics", false)),
    element("h3", {}, "Seed"),
    element("div", {className: "line"}, seed.node, button("New seed", "new_seed"),
      element("button", {className: "main", onclick: download}, "Download the sheets and the key")),
    element("p", {className: "aside"}, "The same name and seed always give the same sheet. Keep the seed from the class: " +
      "it gives the key. Keep the zip for marking, and hand out only its folder “students”."))
}
