title: Linked venues protect each other's quotes, and the audit judges each ISO
exchange:
  linked: true
steps:
  - order: CONTRA S1 sell 300 at 10.05
    venue: BZX
  - order: ACME B1 buy 100 at 10.06
    rule: sliding
    expect: B1 new ranked 10.05 displayed 10.04
  - order: ACME B2 buy 100 at 10.06 routable
    expect: [B2 new, B2 filled 100 at 10.05 routed, S1 filled 100 at 10.05 added]
  - order: OTHER B3 buy 100 at 10.06 ioc iso
  - verdict: B3 violation
    rule: iso
  - sweep:
      - ACME B4 buy 200 at 10.05 ioc iso on BZX
      - ACME B5 buy 100 at 10.06 ioc iso
    rule: iso
