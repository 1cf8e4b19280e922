// The controls along the top.

// In a closed list a key changes the choice at once. Here it only looks, and Enter takes what is shown.
function chooseOnEnter(select, choose, reset) {
  let byKey = false, looking = false
  select.onkeydown = ({key}) => {
    if (key === "Enter" && looking) choose(select.value)
    if (key === "Escape") reset()
    if (key === "Enter" || key === "Escape") looking = false
    byKey = key !== "Enter"
    setTimeout(() => { byKey = false })
  }
  // A key that types a letter changes the choice a moment later, with an event of its own.
  select.onkeypress = select.onkeydown
  select.onchange = () => {
    looking = byKey
    if (!looking) choose(select.value)
  }
  select.onblur = () => {
    if (looking) reset()
    looking = false
  }
}

export function render({model}) {
  function send(action, value = null, what = "That") {
    if (connection.usable(what)) connection.ask(() => model.send_msg({action, value}))
    else show()
  }
  const button = (label, title) => element("button", {title, onclick: () => send(label.toLowerCase(), null, label)}, label)
  const examples = element("select", {ariaLabel: "Example or case", title: "Example or case. With the keys, Enter opens it."})
  const units = element("select", {ariaLabel: "Units", title: "Units", onchange: () => send("units", units.value)})
  chooseOnEnter(examples, (name) => send("example", name), show)
  const undo = button("Undo", "Ctrl+Z"), redo = button("Redo", "Ctrl+Y")
  const pin = button("Pin", "Keep this design as a variant, which the charts show as a ghost")
  const variants = dropDown({ariaLabel: "Pinned designs"})
  const link = element("button", {title: "Copy a link that brings this ship back", onclick: copyLink}, "Link")
  const note = linkNote()
  const exports = dropDown({ariaLabel: "Export"}, "Export ▾")
  const jobs = jobList((number) => send("cancel", number))
  let exported = "", pinned = "", keepAddress = null

  function copyLink() {
    if (stateOf(model).fits) note.show(stateOf(model), link)
    else send("too_long")
  }

  function show() {
    const state = stateOf(model)
    if (!state.examples) return
    fillSelect(examples, state.examples, state.example)
    fillSelect(units, state.systems, state.units)
    undo.disabled = !state.undo
    redo.disabled = !state.redo
    variants.button.hidden = state.pins.length === 0
    if (pinned !== (pinned = JSON.stringify(state.pins))) {
      variants.button.textContent = `${state.pins.length} pinned ▾`
      variants.fill([
        ...state.pins.map((name) => [name, "Go back to it", () => send("variant", name)]),
        ["Compare and name them", "Opens the page Variants", () => send("compare")],
        ["Unpin all", "", () => send("unpin")],
      ])
    }
    link.hidden = state.query === null
    if (exported !== (exported = JSON.stringify(state.exports))) {
      exports.fill(state.exports.map(([label, detail]) => [label, detail, () => send("export", label, "Export")]))
    }
    jobs.show(state.jobs)
    if (state.query !== null) (keepAddress ??= addressKeeper((page) => send("page", page)))(state.query, state.step)
  }

  addEventListener("keydown", (event) => {
    const typing = event.composedPath()[0].matches?.("input[type=text]:not([data-settled]), textarea")
    const action = {z: event.shiftKey ? "redo" : "undo", y: "redo"}[event.key?.toLowerCase()]
    if (!keepAddress || !action || typing || !(event.ctrlKey || event.metaKey)) return  // A notebook has its own undo.
    event.preventDefault()
    send(action)
  })
  saveDownloads(model)
  model.on("state_json", show)
  show()
  const skip = element("button", {className: "skip", onclick: () => dispatchEvent(new Event(TO_PAGES))}, "Go to the pages")
  return element("div", {className: "bar"}, skip, examples, button("New", "Start from your own ship"), fileButton(model, "Open").node,
    button("Save", "Download what this page is about: the ship, the design or the duty"), link, note.node, exports.button, exports.list, undo, redo, button("Reset", "Back to the ship as it was opened"), pin, variants.button, variants.list, units, jobs.node)
}
