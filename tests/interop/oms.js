// A small OMS on jspurefix, with one session.
//
//     node oms.js SESSION.json [--validate] [--resend]
//
// SESSION.json is jspurefix's own session description. Each line of the input is an instruction in
// JSON, shaped like a step of `GET /certification`. Each line of the output is an event in JSON.
//
// With no flag, the OMS changes none of jspurefix's defaults. jspurefix does the session work,
// except at the comments that start with "jspurefix lacks".
'use strict'

require('reflect-metadata') // jspurefix needs it loaded first
const fs = require('node:fs')
const readline = require('node:readline')
const { AsciiSession, DITokens, EmptyLogFactory, FixMsgStoreRecord, SessionContainer } = require('jspurefix')

const tell = (event) => console.log(JSON.stringify(event))

class Oms extends AsciiSession {
  orders = new Map() // under each ClOrdID that an order has had
  requests = 0

  constructor (config) {
    super(config)
    // By default, jspurefix checks messages against its dictionary only as an acceptor.
    if (process.argv.includes('--validate')) this.checkMsgIntegrity = true
  }

  request ({ msg_type: msgType, tags, derived = {} }) {
    const values = { 11: `JS-${++this.requests}`, 60: new Date(), ...tags }
    // FIX.4.2 requires HandlInst.
    if (this.config.description.BeginString === 'FIX.4.2') values[21] ??= '1'
    for (const [tag, source] of Object.entries(derived)) {
      values[tag] = this.orders.get(source.cl_ord_id)[source.value]
    }
    const message = byName(this.config.definitions.message.get(msgType), values)
    this.send(msgType, message, (error, { header }) => {
      if (error) throw error
      if (!process.argv.includes('--resend')) return
      // jspurefix lacks a record of what to resend. Unless the OMS keeps one, it sends a gap fill.
      this.store.put(new FixMsgStoreRecord(msgType, header.SendingTime, header.MsgSeqNum, message))
    })
  }

  onApplicationMsg (msgType, view) {
    const message = flatten(view.toObject())
    if (msgType !== '8') return tell({ event: 'message', ...message })

    const order = this.orders.get(message.OrigClOrdID ?? message.ClOrdID) ?? { filled: 0, execIds: new Set() }
    this.orders.set(message.ClOrdID, order)
    // jspurefix lacks a filter for duplicates: it hands on a PossDupFlag copy of a message that it
    // has handed on before. The ExecID catches those, and a PossResend, which is any OMS's own job.
    if (order.execIds.has(message.ExecID)) return
    order.execIds.add(message.ExecID)
    order.filled += message.LastQty ?? message.LastShares ?? 0
    tell({ event: 'message', filled: order.filled, ...message })
  }

  onEncoded (msgType, text) {
    if (msgType === '3') tell({ event: 'reject', text })
    if (msgType === '4') tell({ event: 'gap fill', text })
  }

  onReady () { tell({ event: 'logon' }) }
  onStopped (error) { tell({ event: 'stopped', error: error?.message }) }
  onLogon () { return true }
  onDecoded () {}
}

// Values by tag become what jspurefix sends: fields by name, nested as its dictionary has them.
function byName (definition, values) {
  const entries = definition.fields.map((field) => {
    const { tag, fields, noOfField } = field.definition
    if (tag) return [field.name, values[tag]]
    const isComponent = fields && !noOfField && !field.name.startsWith('Standard')
    return [field.name, isComponent ? byName(field.definition, values) : undefined]
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

function flatten (component) {
  return Object.assign({}, ...Object.entries(component).map(
    ([name, value]) => value?.constructor === Object ? flatten(value) : { [name]: value }))
}

async function main () {
  const engine = new SessionContainer()
  engine.registerGlobal(new EmptyLogFactory())
  const system = await engine.makeSystem(JSON.parse(fs.readFileSync(process.argv[2])))
  const oms = new Oms(system.resolve(DITokens.IJsFixConfig))
  system.registerInstance(DITokens.FixSession, oms)
  const initiator = system.resolve(DITokens.FixEntity)

  let running = null
  const start = () => { running = initiator.start().then(() => { running = null }) }
  start()

  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { action, send } = JSON.parse(line)
    if (action === 'logon' && !running) {
      // jspurefix lacks a way back after a Logout: it reconnects only when the line is lost.
      // `reset` forgets the Logout, and keeps the sequence numbers.
      oms.reset()
      start()
    }
    if (action === 'logout') oms.done()
    if (action === 'send') send.forEach((item) => oms.request(item))
  }
  process.exit()
}

main()
