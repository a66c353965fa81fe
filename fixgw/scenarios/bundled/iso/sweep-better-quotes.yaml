title: An ISO comes with others that take every better protected quote
source: Regulation NMS Rules 600(b) and 611(c)
venue: EDGA
exchange:
  linked: true
both_sides: true
steps:
  - quote: 9.90 x 10.15
  - order: CONTRA S1 sell 300 at 10.05
    venue: BZX
  - order: CONTRA S2 sell 200 at 10.06
    venue: BYX
  - order: CONTRA S3 sell 900 at 10.06
    venue: BZX
    note: Behind BZX's best offer, so it is not protected.
  - order: CONTRA S4 sell 500 at 10.07
  - sweep:
      - OMS B1 buy 300 at 10.05 ioc iso on BZX
      - OMS B2 buy 200 at 10.06 ioc iso on BYX
      - OMS B3 buy 500 at 10.07 ioc iso
    rule: iso
