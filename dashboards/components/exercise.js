// A problem, with the box for its answer beneath. Only the package's own HTML is set as markup.
export function render({model}) {
  const {send, button} = actions(model)
  const topic = element("select", {ariaLabel: "Topic", onchange: () => send("topic", topic.value)})
  const text = element("p", {className: "problem"}), factors = element("p", {className: "aside"})
  const answer = element("input", {
    type: "text", ariaLabel: "Your answer", placeholder: "Your answer", autocomplete: "off", autocapitalize: "off",
    spellcheck: false, enterKeyHint: "done", maxLength: 200, onkeydown: (event) => event.key === "Enter" && check(),
  })
  const check = () => send("answer", answer.value)
  const asked = element("b"), unit = element("span"), mark = element("p", {role: "status"})
  const hint = button("Hint", "hint"), hints = element("div"), working = element("div")
  let shown = null

  function show() {
    const state = stateOf(model)
    if (!state.topics) return
    fillSelect(topic, state.topics, state.topic)
    text.textContent = state.text
    factors.textContent = state.factors
    asked.textContent = state.asked
    unit.textContent = state.unit
    // A hint leaves what is half typed as it is.
    if (shown !== (shown = JSON.stringify([state.text, state.answer]))) answer.value = state.answer
    Object.assign(mark, {className: `mark ${state.level}`, textContent: state.mark})
    Object.assign(hint, {textContent: state.next, disabled: Boolean(state.working)})
    hints.innerHTML = state.hints
    working.innerHTML = state.working
  }
  model.on("state_json", show)
  show()
  return element("div", {className: "desk"},
    element("div", {className: "line"}, topic, button("New problem", "another")),
    text, factors, asked,
    element("div", {className: "line"}, answer, unit, element("button", {className: "main", onclick: check}, "Check")),
    mark, hints, element("div", {className: "line"}, hint), working)
}
