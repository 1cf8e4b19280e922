// How to join a class, in type for a projector, and the choice of what newcomers get.

// The style sheet makes a long text smaller, so that it stays on one line.
function setLarge(node, text) {
  node.textContent = text
  node.style.setProperty("--letters", text.length)
}

export function render({model}) {
  function send(action, value) {
    if (connection.usable("That")) connection.ask(() => model.send_msg({action, value}))
  }
  const address = element("div", {className: "large address"}), code = element("div", {className: "large code"})
  const qr = element("img", {alt: "QR code of the address and the join code"})
  const scan = element("figure", {}, qr, element("figcaption", {}, "Or scan this, and type nothing"))
  const addresses = element("select", {ariaLabel: "Address to show", onchange: () => send("address", addresses.value)})
  const network = element("label", {}, "Address to show ", addresses)
  const pages = element("select", {ariaLabel: "Page for newcomers"}), ship = element("b")
  const handOut = element("button", {onclick: () => send("hand_out", pages.value)}, "Give this to newcomers")
  let proposed = null

  function show() {
    const state = stateOf(model)
    if (!state.code) return
    setLarge(address, state.address?.replace(/\/$/, "") ?? "No network")
    setLarge(code, state.code)
    scan.hidden = !state.qr
    if (state.qr) qr.src = state.qr
    network.hidden = state.addresses.length < 2
    fillSelect(addresses, state.addresses.map((each) => [each, each]), state.address)
    ship.textContent = state.ship
    // A redraw leaves the lecturer's own choice alone.
    fillSelect(pages, state.pages.map((each) => [each, each]), proposed === state.page ? pages.value : state.page)
    proposed = state.page
  }

  model.on("state_json", show)
  show()
  const first = element("div", {className: "step first"}, element("h2", {}, "Open this address"), address)
  const second = element("div", {className: "step"}, element("h2", {}, "and type the join code"), code)
  const newcomers = element("label", {}, ship, ", as it is now, on the page ", pages)
  return element("div", {className: "invitation"},
    element("div", {className: "poster"}, first, second, scan), element("div", {className: "choices"}, newcomers, handOut, network))
}
