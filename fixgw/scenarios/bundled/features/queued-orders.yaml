title: Orders that come before their session are queued, and enter in the order of their times
steps:
  - phase: early
  - quote: 10.00 x 10.05
  - order: ACME RHO buy 100 at 10.01 regular-hours
    expect: RHO new queued
  - order: ACME RTP buy 100 at 10.01 rtp
    expect: RTP new queued
  - order: ACME PRE buy 100 at 10.01 pre
    expect: PRE new queued
  - order: ACME PTX buy 100 at 10.06 ptx
    expect: PTX new queued
  - order: ACME PTD buy 100 at 10.01 59=T 126=20991231-00:00:00
    expect: PTD new queued
  - book: empty
  - phase: pre_open
    rule: queuing
    note: Three enter. Only the one that cannot rest at its limit is reported.
    expect: PTX restated ranked 10.05 displayed 10.04
  - phase: regular
    expect: nothing
  - book:
      bids: [PTX, PRE, PTD, RHO, RTP]
  - phase: post_close
    expect: [RHO cancelled reason X, PRE cancelled reason X]
