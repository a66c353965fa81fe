title: An idle OMS sends heartbeats
steps:
  - connect: OMS
  - await: OMS heartbeat
    rule: FIX session protocol, heartbeat
