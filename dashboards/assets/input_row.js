// One input on one line. The server owns the value: this sends what the user did, and shows the state that comes back.

const GIVE_UP_MS = 2000

function element(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties))
}

export function render({model}) {
  const {kind} = model.state
  const row = Object.assign(document.createElement("div"), {className: `row ${kind}`})
  const label = element("label", row, {htmlFor: "entry"})
  const slider = kind === "number" ? element("input", row, {type: "range"}) : null
  const entry = kind === "choice"
    ? element("select", row, {id: "entry"})
    : element("input", row, {id: "entry", type: kind === "flag" ? "checkbox" : "text", autocomplete: "off"})
  const unit = element("span", row, {className: "unit"})
  const error = element("div", row, {className: "refusal", role: "alert"})

  // Only one message is under way at a time. A fast drag skips the values in between and ends on the last.
  let sent = model.state.answered, waiting = null, timer = null, typing = false, dragging = false
  function send(message) {
    waiting = message
    if (timer === null) flush()
  }
  function flush() {
    clearTimeout(timer)
    timer = null
    if (waiting === null) return
    model.send_msg({...waiting, number: ++sent})
    waiting = null
    timer = setTimeout(flush, GIVE_UP_MS)
  }

  function show() {
    const state = model.state
    if (state.answered >= sent) {
      sent = state.answered
      flush()
    }
    label.textContent = state.label
    row.title = state.tooltip
    row.classList.toggle("assumed", state.assumed)
    row.classList.toggle("estimated", state.text === "")
    unit.textContent = state.unit
    error.textContent = state.error
    entry.setAttribute("aria-invalid", state.error !== "")
    if (timer !== null) return
    if (kind === "choice") {
      entry.replaceChildren(...state.options.map(([name, title]) => new Option(title, name)))
    }
    if (kind === "flag") {
      entry.checked = state.text === "true"
    } else if (!typing) {
      entry.value = state.text
      entry.placeholder = state.placeholder
    }
    if (slider && !dragging) {
      Object.assign(slider, state.slider)
      slider.setAttribute("aria-label", state.label)
    }
  }

  if (slider) {
    entry.inputMode = "decimal"
    slider.addEventListener("pointerdown", () => { dragging = true })
    for (const name of ["pointerup", "pointercancel", "blur"]) slider.addEventListener(name, () => { dragging = false })
    slider.addEventListener("input", () => {
      entry.value = slider.value
      send({slid: slider.valueAsNumber})
    })
  }
  entry.addEventListener("input", () => { typing = entry.type === "text" })
  entry.addEventListener("blur", () => { typing = false })
  entry.addEventListener("change", () => {
    typing = false
    send({typed: kind === "flag" ? String(entry.checked) : entry.value})
  })
  model.on("state", show)
  show()
  return row
}
