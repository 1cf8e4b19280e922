// What the components of a page know of its connection. In a served page the lifeline fills it in.
const connection = window.propulsionConnection ??= (() => {
  const shared = {served: false, lost: false, touched: 0, heard() {}, refuse() {}}
  // Whether the server can be asked for something. If not, the user is told.
  shared.usable = (what) => {
    if (shared.lost) shared.refuse(what)
    return !shared.lost
  }
  // Is fulfilled when the tab has got back its state from before a reload, or has none.
  shared.ready = new Promise((resolve) => { shared.begin = resolve })
  // Ask the server for something, but not before the tab is back as it was.
  shared.ask = (request) => shared.served ? shared.ready.then(request) : request()
  // What a served tab keeps through a reload. A browser may refuse to keep anything.
  shared.keep = (name, value) => {
    try {
      if (value === null) sessionStorage.removeItem(location.pathname + name)
      else sessionStorage.setItem(location.pathname + name, JSON.stringify(value))
      return true
    } catch { return false }
  }
  shared.kept = (name) => {
    try { return JSON.parse(sessionStorage.getItem(location.pathname + name)) } catch { return null }
  }
  // Whether the tab carries on, also by way of the join page. A link that is pasted into it starts anew.
  const [{type} = {}] = performance.getEntriesByType("navigation")
  shared.reloaded = type === "reload" || Boolean(history.state?.own) || shared.kept("address") === location.search
  if (!shared.reloaded) for (const name of ["draft", "unanswered", "address"]) shared.keep(name, null)
  return shared
})()
