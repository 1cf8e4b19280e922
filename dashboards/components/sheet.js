// A scrolling sheet of the package's own HTML, in which all of a user's text has been escaped.

// A browser prints only the part of a scrolling box that is in view. So a whole copy stands in for the page meanwhile.
function printWhole(sheet, model) {
  const copy = Object.assign(document.createElement("div"), {className: "printed"})
  addEventListener("beforeprint", () => {
    if (!sheet.isConnected) return
    copy.innerHTML = `<style media="print">${model.print_style}</style>${model.html}`
    document.body.append(copy)
  })
  addEventListener("afterprint", () => copy.remove())
  return Object.assign(document.createElement("button"), {className: "print", textContent: "Print", onclick: () => print()})
}

export function render({model}) {
  const sheet = Object.assign(document.createElement("div"), {className: "paper", tabIndex: 0})
  const focused = () => [...sheet.querySelectorAll("[data-step]")].findLast((step) => step.dataset.step === model.step)
  const printButton = model.print_style ? printWhole(sheet, model) : ""
  function show() {
    sheet.innerHTML = model.html
    sheet.prepend(printButton)
    focused()?.classList.add("focused")
  }
  function scroll() {
    const step = focused()
    if (!step) return
    if (sheet.scrollHeight > sheet.clientHeight) sheet.scrollTop = step.offsetTop - sheet.clientHeight / 2
    else if (sheet.clientHeight > innerHeight) step.scrollIntoView({block: "center"})  // On a small screen the page scrolls.
  }
  model.on("html", show)
  model.on("step", () => { show(); scroll() })
  new ResizeObserver(scroll).observe(sheet)
  show()
  return sheet
}
