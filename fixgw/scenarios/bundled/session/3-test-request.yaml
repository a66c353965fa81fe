title: The OMS answers a TestRequest with its id
steps:
  - fault: OMS test_request text=ARE-YOU-THERE
    note: The exchange sends a TestRequest.
  - await: OMS heartbeat TestReqID=ARE-YOU-THERE
    rule: FIX session protocol, test request
