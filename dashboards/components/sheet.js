// A scrolling sheet of the package's own HTML, in which all of a user's text has been escaped.

export function render({model}) {
  const sheet = Object.assign(document.createElement("div"), {className: "paper", tabIndex: 0})
  const focused = () => [...sheet.querySelectorAll("[data-step]")].findLast((step) => step.dataset.step === model.step)
  function show() {
    sheet.innerHTML = model.html
    focused()?.classList.add("focused")
  }
  function scroll() {
    const step = focused()
    if (step) sheet.scrollTop = step.offsetTop - sheet.clientHeight / 2
  }
  model.on("html", show)
  model.on("step", () => { show(); scroll() })
  new ResizeObserver(scroll).observe(sheet)
  show()
  return sheet
}
