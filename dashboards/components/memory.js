// The browser's copy of the tab's state: an index, and the pieces that it names. See memory.py.
// Columns of long tables go to IndexedDB, which has the room. The rest goes to the tab's own storage, which is written at once.
const COLUMNS_KEPT_MS = 2 * 24 * 3600_000
const isColumn = (name) => name.startsWith("column")
const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result)
  request.onerror = request.onblocked = () => reject(request.error)
})

let database = null
async function columns() {
  database ??= outcome(Object.assign(indexedDB.open("propulsion"), {
    onupgradeneeded() { this.result.createObjectStore("columns").createIndex("when", "when") },
  }))
  return (await database).transaction("columns", "readwrite").objectStore("columns")
}

async function keepPiece(name, text) {
  if (!isColumn(name)) return connection.keep(name, text)
  return columns().then((store) => outcome(store.put({text, when: Date.now()}, name))).then(() => true, () => false)
}

async function keptPiece(name) {
  if (!isColumn(name)) return connection.kept(name)
  const text = await columns().then((store) => outcome(store.get(name))).then((row) => row?.text, () => null)
  if (text) await keepPiece(name, text)  // It is still in use.
  return text
}

// Tabs that were closed leave their columns behind.
async function forgetOldColumns() {
  const store = await columns()
  const old = await outcome(store.index("when").getAllKeys(IDBKeyRange.upperBound(Date.now() - COLUMNS_KEPT_MS)))
  old.forEach((name) => store.delete(name))
}

// `ask` is given the name of a piece that the browser lacks, and `take` must then be called with it.
function makeMemory(ask) {
  let record = connection.kept("record"), latest = null, asked = null
  if (!record) connection.keep("address", location.search)  // Whatever is typed from now on belongs to this address.
  const have = new Set(), refused = new Set()

  // Only a whole state takes the place of the one before.
  function settle() {
    const lacking = latest.names.filter((name) => !have.has(name))
    if (lacking.length === 0) {
      for (const name of new Set([...have, ...record?.names ?? []])) {
        if (latest.names.includes(name)) continue
        have.delete(name)
        if (!isColumn(name)) connection.keep(name, null)
      }
    }
    record = lacking.length ? record && {...record, behind: true} : latest
    connection.keep("record", record)
    const next = lacking.find((name) => !refused.has(name))
    if (next && asked === null) ask(asked = next)
  }

  async function take(name, text) {
    if (text !== null) (await keepPiece(name, text) ? have : refused).add(name)
    asked = null
    settle()
  }

  function update({index, names, present}) {
    latest = {index, names}
    if (connection.keep(index.state[0], present)) have.add(index.state[0])
    settle()
  }

  // The state from before, as a file whose name tells the server what to do with it; or null if there is none.
  async function recall() {
    if (!record) return null
    const pieces = {}
    for (const name of record.names) {
      pieces[name] = await keptPiece(name)
      if (pieces[name]) have.add(name)
    }
    const kind = !connection.reloaded ? "replaced" : record.behind ? "behind" : "whole"
    return new File([JSON.stringify({index: record.index, pieces})], kind)
  }

  return {update, take, recall, resumes: Boolean(record) && connection.reloaded}
}
