title: Drop copies hear of a firm's fills, or of all its reports
exchange:
  session:
    - {firm: RISK, venue: EDGA, role: drop_copy, copies: [ACME], fills_only: true}
    - {firm: ARCHIVE, venue: EDGA, role: drop_copy, copies: [ACME]}
steps:
  - connect: RISK
  - connect: ARCHIVE
  - order: ACME B1 buy 300 at 10.00
    expect: [B1 new, ARCHIVE new 11=B1]
  - order: CONTRA S1 sell 100 at 10.00
    expect:
      - S1 new
      - S1 filled
      - B1 filled 100 at 10.00
      - RISK filled 100 at 10.00 11=B1
      - ARCHIVE filled 100 at 10.00 11=B1
