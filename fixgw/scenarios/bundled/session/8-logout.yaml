title: The OMS answers a Logout, and sends one of its own
steps:
  - fault: OMS logout text="certification"
  - await: OMS logout
    rule: FIX session protocol, logout
  - connect: OMS
  - await: OMS logout
    rule: FIX session protocol, logout
