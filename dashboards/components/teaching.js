// What the pages for a class share.

// `send` asks the server for something, and `button` makes a button that does so.
function actions(model) {
  function send(action, value = null) {
    connection.touched = Date.now()
    if (connection.usable("That")) connection.ask(() => model.send_msg({action, value}))
  }
  const button = (label, action, more = {}) => element("button", {onclick: () => send(action), ...more}, label)
  return {send, button}
}

const items = (lines) => lines.map((line) => element("li", {}, line))

// A box whose text the server keeps. What is being typed is sent after a pause, and is not overwritten meanwhile.
function keptBox(box, tell, pauseMs = 500) {
  let timer = null, typed = null
  function flush() {
    if (timer === null) return
    clearTimeout(timer)
    timer = null
    tell(typed = box.value)
  }
  box.addEventListener("input", () => {
    clearTimeout(timer)
    timer = setTimeout(flush, pauseMs)
  })
  box.addEventListener("blur", flush)
  function show(text) {
    if (text === typed) typed = null
    if (timer === null && typed === null && box.value !== text) box.value = text
  }
  return {node: box, show, flush}
}

const pasteBox = (label, placeholder, tell) =>
  keptBox(element("textarea", {ariaLabel: label, placeholder, spellcheck: false, maxLength: 500_000}), tell)
