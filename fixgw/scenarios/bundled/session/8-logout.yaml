title: The OMS answers a Logout, and sends one of its own
steps:
  - fault: OMS logout text="certification"
    note: The exchange sends a Logout.
  - await: OMS logout
    rule: FIX session protocol, logout
  - connect: OMS
  - await: OMS logout
    rule: FIX session protocol, logout
