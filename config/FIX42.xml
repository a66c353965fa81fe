<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="SecureDataLen" required="N" />
    <field name="SecureData" required="N" />
    <field name="MsgSeqNum" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="OnBehalfOfLocationID" required="N" />
    <field name="DeliverToSubID" required="N" />
    <field name="DeliverToLocationID" required="N" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="SendingTime" required="Y" />
    <field name="OrigSendingTime" required="N" />
    <field name="XmlDataLen" required="N" />
    <field name="XmlData" required="N" />
    <field name="MessageEncoding" required="N" />
    <field name="LastMsgSeqNumProcessed" required="N" />
    <field name="OnBehalfOfSendingTime" required="N" />
    <group name="NoHops" required="N">
      <field name="HopCompID" required="N" />
      <field name="HopSendingTime" required="N" />
      <field name="HopRefID" required="N" />
    </group>
  </header>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="RefMsgType" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N" />
      <field name="NewSeqNo" required="Y" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="IndicationOfInterest" msgtype="6" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="Advertisement" msgtype="7" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="SecondaryOrderID" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrdStatusReqID" required="N" />
      <field name="ListID" required="N" />
      <field name="ExecID" required="Y" />
      <field name="SecondaryExecID" required="N" />
      <field name="ExecTransType" required="Y" />
      <field name="ExecRefID" required="N" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="WorkingIndicator" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="Y" />
      <field name="OrdType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RouteDeliveryMethod" required="N" />
      <field name="CrossTradeFlag" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtExecInst" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="StepUpAmount" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="StopPx" required="N" />
      <field name="SpreadToBenchmark" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="Currency" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="BookingType" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="OpenClose" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PegDifference" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="TargetStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <group name="NoContraBrokers" required="N">
        <field name="ContraBroker" required="N" />
        <field name="ContraTrader" required="N" />
        <field name="ContraTradeQty" required="N" />
        <field name="ContraTradeTime" required="N" />
      </group>
      <field name="LastShares" required="N" />
      <field name="LastPx" required="N" />
      <field name="LastMkt" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="LastCapacity" required="N" />
      <field name="LastLiquidityInd" required="N" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="Y" />
      <field name="GrossTradeAmt" required="N" />
      <field name="PeggedPrice" required="N" />
      <field name="CopyMsgIndicator" required="N" />
      <field name="WorkingPrice" required="N" />
      <field name="DisplayedPrice" required="N" />
      <field name="TradeLiquidityIndicator" required="N" />
      <field name="MassStatusReqID" required="N" />
      <field name="TotNumReports" required="N" />
      <field name="LastRptRequested" required="N" />
      <field name="MassCancelID" required="N" />
      <field name="CancelledOrderCount" required="N" />
      <field name="AccessFee" required="N" />
      <field name="FeeCode" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="SecondaryOrderID" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdID" required="Y" />
      <field name="ClOrdLinkID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrdStatus" required="Y" />
      <field name="WorkingIndicator" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="ListID" required="N" />
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="TransactTime" required="N" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="MassCancelID" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="NextExpectedMsgSeqNum" required="N" />
      <field name="MaxMessageSize" required="N" />
      <group name="NoMsgTypes" required="N">
        <field name="RefMsgType" required="N" />
        <field name="MsgDirection" required="N" />
      </group>
      <field name="TestMessageIndicator" required="N" />
      <field name="Username" required="N" />
      <field name="Password" required="N" />
    </message>
    <message name="OrderMassStatusRequest" msgtype="AF" msgcat="app">
      <field name="MassStatusReqID" required="Y" />
      <field name="MassStatusReqType" required="Y" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="UnderlyingSymbol" required="N" />
      <field name="UnderlyingSymbolSfx" required="N" />
      <field name="UnderlyingSecurityID" required="N" />
      <field name="UnderlyingIDSource" required="N" />
      <group name="NoUnderlyingSecurityAltID" required="N">
        <field name="UnderlyingSecurityAltID" required="N" />
        <field name="UnderlyingSecurityAltIDSource" required="N" />
      </group>
      <field name="UnderlyingProduct" required="N" />
      <field name="UnderlyingCFICode" required="N" />
      <field name="UnderlyingSecurityType" required="N" />
      <field name="UnderlyingSecuritySubType" required="N" />
      <field name="UnderlyingMaturityMonthYear" required="N" />
      <field name="UnderlyingMaturityDate" required="N" />
      <field name="UnderlyingPutOrCall" required="N" />
      <field name="UnderlyingCouponPaymentDate" required="N" />
      <field name="UnderlyingIssueDate" required="N" />
      <field name="UnderlyingRepoCollateralSecurityType" required="N" />
      <field name="UnderlyingRepurchaseTerm" required="N" />
      <field name="UnderlyingRepurchaseRate" required="N" />
      <field name="UnderlyingFactor" required="N" />
      <field name="UnderlyingCreditRating" required="N" />
      <field name="UnderlyingInstrRegistry" required="N" />
      <field name="UnderlyingCountryOfIssue" required="N" />
      <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
      <field name="UnderlyingLocaleOfIssue" required="N" />
      <field name="UnderlyingRedemptionDate" required="N" />
      <field name="UnderlyingStrikePrice" required="N" />
      <field name="UnderlyingStrikeCurrency" required="N" />
      <field name="UnderlyingOptAttribute" required="N" />
      <field name="UnderlyingContractMultiplier" required="N" />
      <field name="UnderlyingCouponRate" required="N" />
      <field name="UnderlyingSecurityExchange" required="N" />
      <field name="UnderlyingIssuer" required="N" />
      <field name="EncodedUnderlyingIssuerLen" required="N" />
      <field name="EncodedUnderlyingIssuer" required="N" />
      <field name="UnderlyingSecurityDesc" required="N" />
      <field name="EncodedUnderlyingSecurityDescLen" required="N" />
      <field name="EncodedUnderlyingSecurityDesc" required="N" />
      <field name="UnderlyingCPProgram" required="N" />
      <field name="UnderlyingCPRegType" required="N" />
      <field name="UnderlyingCurrency" required="N" />
      <field name="UnderlyingQty" required="N" />
      <field name="UnderlyingPx" required="N" />
      <field name="UnderlyingDirtyPrice" required="N" />
      <field name="UnderlyingEndPrice" required="N" />
      <field name="UnderlyingStartValue" required="N" />
      <field name="UnderlyingCurrentValue" required="N" />
      <field name="UnderlyingEndValue" required="N" />
      <group name="NoUnderlyingStips" required="N">
        <field name="UnderlyingStipType" required="N" />
        <field name="UnderlyingStipValue" required="N" />
      </group>
      <field name="Side" required="N" />
    </message>
    <message name="News" msgtype="B" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="Email" msgtype="C" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RouteDeliveryMethod" required="N" />
      <field name="CrossTradeFlag" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtExecInst" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="StepUpAmount" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="StopPx" required="N" />
      <field name="SpreadToBenchmark" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="Currency" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="BookingType" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="OpenClose" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PegDifference" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="TargetStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="AllocID" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocShares" required="N" />
      </group>
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="Price2" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="LocateBroker" required="N" />
      <field name="RiskReset" required="N" />
      <field name="RiskGroupID" required="N" />
      <field name="AttributedQuote" required="N" />
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="IOIid" required="N" />
      <field name="QuoteID" required="N" />
    </message>
    <message name="NewOrderList" msgtype="E" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="OrdType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RouteDeliveryMethod" required="N" />
      <field name="CrossTradeFlag" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtExecInst" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="StepUpAmount" required="N" />
      <field name="MassCancelID" required="N" />
      <group name="RiskGroupIDCnt" required="N">
        <field name="RiskGroupID" required="N" />
      </group>
      <field name="MassCancelInst" required="N" />
      <field name="MatchingUnit" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
      <field name="OrigOrdModTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="OrdType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RouteDeliveryMethod" required="N" />
      <field name="CrossTradeFlag" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtExecInst" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="StepUpAmount" required="N" />
      <field name="TradeOriginationDate" required="N" />
      <field name="TradeDate" required="N" />
      <field name="DayBookingInst" required="N" />
      <field name="BookingUnit" required="N" />
      <field name="PreallocMethod" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="CashMargin" required="N" />
      <field name="ClearingFeeIndicator" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <group name="NoStipulations" required="N">
        <field name="StipulationType" required="N" />
        <field name="StipulationValue" required="N" />
      </group>
      <field name="QtyType" required="N" />
      <field name="PriceType" required="N" />
      <field name="StopPx" required="N" />
      <field name="SpreadToBenchmark" required="N" />
      <field name="BenchmarkCurveCurrency" required="N" />
      <field name="BenchmarkCurveName" required="N" />
      <field name="BenchmarkCurvePoint" required="N" />
      <field name="BenchmarkPrice" required="N" />
      <field name="BenchmarkPriceType" required="N" />
      <field name="BenchmarkSecurityID" required="N" />
      <field name="BenchmarkSecurityIDSource" required="N" />
      <field name="YieldType" required="N" />
      <field name="Yield" required="N" />
      <field name="YieldCalcDate" required="N" />
      <field name="YieldRedemptionDate" required="N" />
      <field name="YieldRedemptionPrice" required="N" />
      <field name="YieldRedemptionPriceType" required="N" />
      <field name="Currency" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="CommCurrency" required="N" />
      <field name="FundRenewWaiv" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OrderRestrictions" required="N" />
      <field name="CustOrderCapacity" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="BookingType" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="OpenClose" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PegDifference" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegLimitType" required="N" />
      <field name="PegRoundDirection" required="N" />
      <field name="PegScope" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="DiscretionMoveType" required="N" />
      <field name="DiscretionOffsetType" required="N" />
      <field name="DiscretionLimitType" required="N" />
      <field name="DiscretionRoundDirection" required="N" />
      <field name="DiscretionScope" required="N" />
      <field name="TargetStrategy" required="N" />
      <field name="TargetStrategyParameters" required="N" />
      <field name="ParticipationRate" required="N" />
      <field name="CancellationRights" required="N" />
      <field name="MoneyLaunderingStatus" required="N" />
      <field name="RegistID" required="N" />
      <field name="Designation" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="AllocID" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocAcctIDSource" required="N" />
        <field name="AllocSettlCurrency" required="N" />
        <field name="IndividualAllocID" required="N" />
        <group name="NoNestedPartyIDs" required="N">
          <field name="NestedPartyID" required="N" />
          <field name="NestedPartyIDSource" required="N" />
          <field name="NestedPartyRole" required="N" />
          <group name="NoNestedPartySubIDs" required="N">
            <field name="NestedPartySubID" required="N" />
            <field name="NestedPartySubIDType" required="N" />
          </group>
        </group>
        <field name="AllocShares" required="N" />
      </group>
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="LocateReqd" required="N" />
      <field name="ForexReq" required="N" />
      <field name="Price2" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="LocateBroker" required="N" />
      <field name="RiskReset" required="N" />
      <field name="RiskGroupID" required="N" />
      <field name="AttributedQuote" required="N" />
      <field name="CancelOrigOnReject" required="N" />
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="ClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="OrdStatusReqID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="OrdType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="N" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="N" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="Account" required="N" />
      <field name="AcctIDSource" required="N" />
      <field name="AccountType" required="N" />
      <field name="AgreementDesc" required="N" />
      <field name="AgreementID" required="N" />
      <field name="AgreementDate" required="N" />
      <field name="AgreementCurrency" required="N" />
      <field name="TerminationType" required="N" />
      <field name="StartDate" required="N" />
      <field name="EndDate" required="N" />
      <field name="DeliveryType" required="N" />
      <field name="MarginRatio" required="N" />
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="OrderPercent" required="N" />
      <field name="RoundingDirection" required="N" />
      <field name="RoundingModulus" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RouteDeliveryMethod" required="N" />
      <field name="CrossTradeFlag" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtExecInst" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="StepUpAmount" required="N" />
    </message>
    <message name="Allocation" msgtype="J" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ListCancelRequest" msgtype="K" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ListExecute" msgtype="L" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ListStatusRequest" msgtype="M" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ListStatus" msgtype="N" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="AllocationAck" msgtype="P" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="DontKnowTrade" msgtype="Q" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="QuoteRequest" msgtype="R" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="Quote" msgtype="S" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="SettlementInstructions" msgtype="T" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="TradeCancelCorrect" msgtype="UCC" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ExecID" required="Y" />
      <field name="ExecTransType" required="Y" />
      <field name="ExecRefID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="Side" required="Y" />
      <field name="LastPx" required="Y" />
      <field name="LastShares" required="Y" />
      <field name="OrigTime" required="N" />
      <field name="TransactTime" required="N" />
      <field name="ClientID" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="CorrectedPrice" required="N" />
      <field name="TradeLiquidityIndicator" required="N" />
      <field name="FeeCode" required="N" />
    </message>
    <message name="MarketDataRequest" msgtype="V" msgcat="app">
      <field name="MDReqID" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="MarketDepth" required="N" />
      <field name="MDUpdateType" required="N" />
      <field name="AggregatedBook" required="N" />
      <field name="OpenCloseSettleFlag" required="N" />
      <field name="Scope" required="N" />
      <field name="MDImplicitDelete" required="N" />
      <group name="NoMDEntryTypes" required="N">
        <field name="MDEntryType" required="N" />
      </group>
      <group name="NoRelatedSym" required="N">
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
        <group name="NoSecurityAltID" required="N">
          <field name="SecurityAltID" required="N" />
          <field name="SecurityAltIDSource" required="N" />
        </group>
        <field name="Product" required="N" />
        <field name="CFICode" required="N" />
        <field name="SecurityType" required="N" />
        <field name="SecuritySubType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="CouponPaymentDate" required="N" />
        <field name="IssueDate" required="N" />
        <field name="RepoCollateralSecurityType" required="N" />
        <field name="RepurchaseTerm" required="N" />
        <field name="RepurchaseRate" required="N" />
        <field name="Factor" required="N" />
        <field name="CreditRating" required="N" />
        <field name="InstrRegistry" required="N" />
        <field name="CountryOfIssue" required="N" />
        <field name="StateOrProvinceOfIssue" required="N" />
        <field name="LocaleOfIssue" required="N" />
        <field name="RedemptionDate" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="StrikeCurrency" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="Pool" required="N" />
        <field name="ContractSettlMonth" required="N" />
        <field name="CPProgram" required="N" />
        <field name="CPRegType" required="N" />
        <group name="NoEvents" required="N">
          <field name="EventType" required="N" />
          <field name="EventDate" required="N" />
          <field name="EventPx" required="N" />
          <field name="EventText" required="N" />
        </group>
        <field name="DatedDate" required="N" />
        <field name="InterestAccrualDate" required="N" />
        <field name="MaturityDay" required="N" />
        <group name="NoUnderlyings" required="N">
          <field name="UnderlyingSymbol" required="N" />
          <field name="UnderlyingSymbolSfx" required="N" />
          <field name="UnderlyingSecurityID" required="N" />
          <field name="UnderlyingIDSource" required="N" />
          <group name="NoUnderlyingSecurityAltID" required="N">
            <field name="UnderlyingSecurityAltID" required="N" />
            <field name="UnderlyingSecurityAltIDSource" required="N" />
          </group>
          <field name="UnderlyingProduct" required="N" />
          <field name="UnderlyingCFICode" required="N" />
          <field name="UnderlyingSecurityType" required="N" />
          <field name="UnderlyingSecuritySubType" required="N" />
          <field name="UnderlyingMaturityMonthYear" required="N" />
          <field name="UnderlyingMaturityDate" required="N" />
          <field name="UnderlyingPutOrCall" required="N" />
          <field name="UnderlyingCouponPaymentDate" required="N" />
          <field name="UnderlyingIssueDate" required="N" />
          <field name="UnderlyingRepoCollateralSecurityType" required="N" />
          <field name="UnderlyingRepurchaseTerm" required="N" />
          <field name="UnderlyingRepurchaseRate" required="N" />
          <field name="UnderlyingFactor" required="N" />
          <field name="UnderlyingCreditRating" required="N" />
          <field name="UnderlyingInstrRegistry" required="N" />
          <field name="UnderlyingCountryOfIssue" required="N" />
          <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
          <field name="UnderlyingLocaleOfIssue" required="N" />
          <field name="UnderlyingRedemptionDate" required="N" />
          <field name="UnderlyingStrikePrice" required="N" />
          <field name="UnderlyingStrikeCurrency" required="N" />
          <field name="UnderlyingOptAttribute" required="N" />
          <field name="UnderlyingContractMultiplier" required="N" />
          <field name="UnderlyingCouponRate" required="N" />
          <field name="UnderlyingSecurityExchange" required="N" />
          <field name="UnderlyingIssuer" required="N" />
          <field name="EncodedUnderlyingIssuerLen" required="N" />
          <field name="EncodedUnderlyingIssuer" required="N" />
          <field name="UnderlyingSecurityDesc" required="N" />
          <field name="EncodedUnderlyingSecurityDescLen" required="N" />
          <field name="EncodedUnderlyingSecurityDesc" required="N" />
          <field name="UnderlyingCPProgram" required="N" />
          <field name="UnderlyingCPRegType" required="N" />
          <field name="UnderlyingCurrency" required="N" />
          <field name="UnderlyingQty" required="N" />
          <field name="UnderlyingPx" required="N" />
          <field name="UnderlyingDirtyPrice" required="N" />
          <field name="UnderlyingEndPrice" required="N" />
          <field name="UnderlyingStartValue" required="N" />
          <field name="UnderlyingCurrentValue" required="N" />
          <field name="UnderlyingEndValue" required="N" />
          <group name="NoUnderlyingStips" required="N">
            <field name="UnderlyingStipType" required="N" />
            <field name="UnderlyingStipValue" required="N" />
          </group>
        </group>
        <group name="NoLegs" required="N">
          <field name="LegSymbol" required="N" />
          <field name="LegSymbolSfx" required="N" />
          <field name="LegSecurityID" required="N" />
          <field name="LegSecurityIDSource" required="N" />
          <group name="NoLegSecurityAltID" required="N">
            <field name="LegSecurityAltID" required="N" />
            <field name="LegSecurityAltIDSource" required="N" />
          </group>
          <field name="LegProduct" required="N" />
          <field name="LegCFICode" required="N" />
          <field name="LegSecurityType" required="N" />
          <field name="LegSecuritySubType" required="N" />
          <field name="LegMaturityMonthYear" required="N" />
          <field name="LegMaturityDate" required="N" />
          <field name="LegCouponPaymentDate" required="N" />
          <field name="LegIssueDate" required="N" />
          <field name="LegRepoCollateralSecurityType" required="N" />
          <field name="LegRepurchaseTerm" required="N" />
          <field name="LegRepurchaseRate" required="N" />
          <field name="LegFactor" required="N" />
          <field name="LegCreditRating" required="N" />
          <field name="LegInstrRegistry" required="N" />
          <field name="LegCountryOfIssue" required="N" />
          <field name="LegStateOrProvinceOfIssue" required="N" />
          <field name="LegLocaleOfIssue" required="N" />
          <field name="LegRedemptionDate" required="N" />
          <field name="LegStrikePrice" required="N" />
          <field name="LegStrikeCurrency" required="N" />
          <field name="LegOptAttribute" required="N" />
          <field name="LegContractMultiplier" required="N" />
          <field name="LegCouponRate" required="N" />
          <field name="LegSecurityExchange" required="N" />
          <field name="LegIssuer" required="N" />
          <field name="EncodedLegIssuerLen" required="N" />
          <field name="EncodedLegIssuer" required="N" />
          <field name="LegSecurityDesc" required="N" />
          <field name="EncodedLegSecurityDescLen" required="N" />
          <field name="EncodedLegSecurityDesc" required="N" />
          <field name="LegRatioQty" required="N" />
          <field name="LegSide" required="N" />
          <field name="LegCurrency" required="N" />
          <field name="LegPool" required="N" />
          <field name="LegDatedDate" required="N" />
          <field name="LegContractSettlMonth" required="N" />
          <field name="LegInterestAccrualDate" required="N" />
        </group>
        <field name="TradingSessionID" required="N" />
      </group>
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
      </group>
      <field name="ApplQueueAction" required="N" />
      <field name="ApplQueueMax" required="N" />
    </message>
    <message name="MarketDataSnapshotFullRefresh" msgtype="W" msgcat="app">
      <field name="MDReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="TotalVolumeTraded" required="N" />
      <group name="NoMDEntries" required="Y">
        <field name="MDEntryType" required="Y" />
        <field name="MDEntryID" required="N" />
        <field name="MDUpdateAction" required="N" />
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="MDEntryPx" required="N" />
        <field name="Currency" required="N" />
        <field name="MDEntrySize" required="N" />
        <field name="MDEntryDate" required="N" />
        <field name="MDEntryTime" required="N" />
        <field name="TickDirection" required="N" />
        <field name="MDMkt" required="N" />
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
        <field name="QuoteCondition" required="N" />
        <field name="TradeCondition" required="N" />
        <field name="MDEntryOriginator" required="N" />
        <field name="LocationID" required="N" />
        <field name="DeskID" required="N" />
        <field name="OpenCloseSettleFlag" required="N" />
        <field name="TimeInForce" required="N" />
        <field name="ExpireDate" required="N" />
        <field name="ExpireTime" required="N" />
        <field name="MinQty" required="N" />
        <field name="ExecInst" required="N" />
        <field name="SellerDays" required="N" />
        <field name="OrderID" required="N" />
        <field name="QuoteEntryID" required="N" />
        <field name="MDEntryBuyer" required="N" />
        <field name="MDEntrySeller" required="N" />
        <field name="NumberOfOrders" required="N" />
        <field name="MDEntryPositionNo" required="N" />
        <field name="Text" required="N" />
        <field name="EncodedTextLen" required="N" />
        <field name="EncodedText" required="N" />
      </group>
    </message>
    <message name="MarketDataIncrementalRefresh" msgtype="X" msgcat="app">
      <field name="MDReqID" required="N" />
      <group name="NoMDEntries" required="Y">
        <field name="MDUpdateAction" required="Y" />
        <field name="DeleteReason" required="N" />
        <field name="MDEntryType" required="N" />
        <field name="MDEntryID" required="N" />
        <field name="MDEntryRefID" required="N" />
        <field name="Symbol" required="N" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
        <group name="NoSecurityAltID" required="N">
          <field name="SecurityAltID" required="N" />
          <field name="SecurityAltIDSource" required="N" />
        </group>
        <field name="Product" required="N" />
        <field name="CFICode" required="N" />
        <field name="SecurityType" required="N" />
        <field name="SecuritySubType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="MaturityDate" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="CouponPaymentDate" required="N" />
        <field name="IssueDate" required="N" />
        <field name="RepoCollateralSecurityType" required="N" />
        <field name="RepurchaseTerm" required="N" />
        <field name="RepurchaseRate" required="N" />
        <field name="Factor" required="N" />
        <field name="CreditRating" required="N" />
        <field name="InstrRegistry" required="N" />
        <field name="CountryOfIssue" required="N" />
        <field name="StateOrProvinceOfIssue" required="N" />
        <field name="LocaleOfIssue" required="N" />
        <field name="RedemptionDate" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="StrikeCurrency" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="Pool" required="N" />
        <field name="ContractSettlMonth" required="N" />
        <field name="CPProgram" required="N" />
        <field name="CPRegType" required="N" />
        <group name="NoEvents" required="N">
          <field name="EventType" required="N" />
          <field name="EventDate" required="N" />
          <field name="EventPx" required="N" />
          <field name="EventText" required="N" />
        </group>
        <field name="DatedDate" required="N" />
        <field name="InterestAccrualDate" required="N" />
        <field name="MDEntryPx" required="N" />
        <field name="Currency" required="N" />
        <field name="MDEntrySize" required="N" />
        <field name="MDEntryDate" required="N" />
        <field name="MDEntryTime" required="N" />
        <field name="TickDirection" required="N" />
        <field name="MDMkt" required="N" />
        <field name="TradingSessionID" required="N" />
        <field name="TradingSessionSubID" required="N" />
        <field name="QuoteCondition" required="N" />
        <field name="TradeCondition" required="N" />
        <field name="MDEntryOriginator" required="N" />
        <field name="LocationID" required="N" />
        <field name="DeskID" required="N" />
        <field name="OpenCloseSettleFlag" required="N" />
        <field name="TimeInForce" required="N" />
        <field name="ExpireDate" required="N" />
        <field name="ExpireTime" required="N" />
        <field name="MinQty" required="N" />
        <field name="ExecInst" required="N" />
        <field name="SellerDays" required="N" />
        <field name="OrderID" required="N" />
        <field name="QuoteEntryID" required="N" />
        <field name="MDEntryBuyer" required="N" />
        <field name="MDEntrySeller" required="N" />
        <field name="NumberOfOrders" required="N" />
        <field name="MDEntryPositionNo" required="N" />
        <field name="Text" required="N" />
        <field name="EncodedTextLen" required="N" />
        <field name="EncodedText" required="N" />
      </group>
    </message>
    <message name="MarketDataRequestReject" msgtype="Y" msgcat="app">
      <field name="MDReqID" required="Y" />
      <field name="MDReqRejReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="QuoteStatusRequest" msgtype="a" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="QuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="SecurityDefinitionRequest" msgtype="c" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="SecurityDefinition" msgtype="d" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="SecurityStatusRequest" msgtype="e" msgcat="app">
      <field name="SecurityStatusReqID" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="DeliveryForm" required="N" />
      <field name="PctAtRisk" required="N" />
      <group name="NoInstrAttrib" required="N">
        <field name="InstrAttribType" required="N" />
        <field name="InstrAttribValue" required="N" />
      </group>
      <group name="NoUnderlyings" required="N">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <group name="NoUnderlyingSecurityAltID" required="N">
          <field name="UnderlyingSecurityAltID" required="N" />
          <field name="UnderlyingSecurityAltIDSource" required="N" />
        </group>
        <field name="UnderlyingProduct" required="N" />
        <field name="UnderlyingCFICode" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingSecuritySubType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDate" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingCouponPaymentDate" required="N" />
        <field name="UnderlyingIssueDate" required="N" />
        <field name="UnderlyingRepoCollateralSecurityType" required="N" />
        <field name="UnderlyingRepurchaseTerm" required="N" />
        <field name="UnderlyingRepurchaseRate" required="N" />
        <field name="UnderlyingFactor" required="N" />
        <field name="UnderlyingCreditRating" required="N" />
        <field name="UnderlyingInstrRegistry" required="N" />
        <field name="UnderlyingCountryOfIssue" required="N" />
        <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
        <field name="UnderlyingLocaleOfIssue" required="N" />
        <field name="UnderlyingRedemptionDate" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingStrikeCurrency" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="UnderlyingCPProgram" required="N" />
        <field name="UnderlyingCPRegType" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="UnderlyingQty" required="N" />
        <field name="UnderlyingPx" required="N" />
        <field name="UnderlyingDirtyPrice" required="N" />
        <field name="UnderlyingEndPrice" required="N" />
        <field name="UnderlyingStartValue" required="N" />
        <field name="UnderlyingCurrentValue" required="N" />
        <field name="UnderlyingEndValue" required="N" />
        <group name="NoUnderlyingStips" required="N">
          <field name="UnderlyingStipType" required="N" />
          <field name="UnderlyingStipValue" required="N" />
        </group>
      </group>
      <group name="NoLegs" required="N">
        <field name="LegSymbol" required="N" />
        <field name="LegSymbolSfx" required="N" />
        <field name="LegSecurityID" required="N" />
        <field name="LegSecurityIDSource" required="N" />
        <group name="NoLegSecurityAltID" required="N">
          <field name="LegSecurityAltID" required="N" />
          <field name="LegSecurityAltIDSource" required="N" />
        </group>
        <field name="LegProduct" required="N" />
        <field name="LegCFICode" required="N" />
        <field name="LegSecurityType" required="N" />
        <field name="LegSecuritySubType" required="N" />
        <field name="LegMaturityMonthYear" required="N" />
        <field name="LegMaturityDate" required="N" />
        <field name="LegCouponPaymentDate" required="N" />
        <field name="LegIssueDate" required="N" />
        <field name="LegRepoCollateralSecurityType" required="N" />
        <field name="LegRepurchaseTerm" required="N" />
        <field name="LegRepurchaseRate" required="N" />
        <field name="LegFactor" required="N" />
        <field name="LegCreditRating" required="N" />
        <field name="LegInstrRegistry" required="N" />
        <field name="LegCountryOfIssue" required="N" />
        <field name="LegStateOrProvinceOfIssue" required="N" />
        <field name="LegLocaleOfIssue" required="N" />
        <field name="LegRedemptionDate" required="N" />
        <field name="LegStrikePrice" required="N" />
        <field name="LegStrikeCurrency" required="N" />
        <field name="LegOptAttribute" required="N" />
        <field name="LegContractMultiplier" required="N" />
        <field name="LegCouponRate" required="N" />
        <field name="LegSecurityExchange" required="N" />
        <field name="LegIssuer" required="N" />
        <field name="EncodedLegIssuerLen" required="N" />
        <field name="EncodedLegIssuer" required="N" />
        <field name="LegSecurityDesc" required="N" />
        <field name="EncodedLegSecurityDescLen" required="N" />
        <field name="EncodedLegSecurityDesc" required="N" />
        <field name="LegRatioQty" required="N" />
        <field name="LegSide" required="N" />
        <field name="LegCurrency" required="N" />
        <field name="LegPool" required="N" />
        <field name="LegDatedDate" required="N" />
        <field name="LegContractSettlMonth" required="N" />
        <field name="LegInterestAccrualDate" required="N" />
      </group>
      <field name="Currency" required="N" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
    </message>
    <message name="SecurityStatus" msgtype="f" msgcat="app">
      <field name="SecurityStatusReqID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="UnsolicitedIndicator" required="N" />
      <field name="SecurityTradingStatus" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="TradingSessionStatusRequest" msgtype="g" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="TradingSessionStatus" msgtype="h" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="MassQuote" msgtype="i" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N" />
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="BidRequest" msgtype="k" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="BidResponse" msgtype="l" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="ListStrikePrice" msgtype="m" msgcat="app">
      <field name="Text" required="N" />
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="UnderlyingSymbol" required="N" />
      <field name="UnderlyingSymbolSfx" required="N" />
      <field name="UnderlyingSecurityID" required="N" />
      <field name="UnderlyingIDSource" required="N" />
      <group name="NoUnderlyingSecurityAltID" required="N">
        <field name="UnderlyingSecurityAltID" required="N" />
        <field name="UnderlyingSecurityAltIDSource" required="N" />
      </group>
      <field name="UnderlyingProduct" required="N" />
      <field name="UnderlyingCFICode" required="N" />
      <field name="UnderlyingSecurityType" required="N" />
      <field name="UnderlyingSecuritySubType" required="N" />
      <field name="UnderlyingMaturityMonthYear" required="N" />
      <field name="UnderlyingMaturityDate" required="N" />
      <field name="UnderlyingPutOrCall" required="N" />
      <field name="UnderlyingCouponPaymentDate" required="N" />
      <field name="UnderlyingIssueDate" required="N" />
      <field name="UnderlyingRepoCollateralSecurityType" required="N" />
      <field name="UnderlyingRepurchaseTerm" required="N" />
      <field name="UnderlyingRepurchaseRate" required="N" />
      <field name="UnderlyingFactor" required="N" />
      <field name="UnderlyingCreditRating" required="N" />
      <field name="UnderlyingInstrRegistry" required="N" />
      <field name="UnderlyingCountryOfIssue" required="N" />
      <field name="UnderlyingStateOrProvinceOfIssue" required="N" />
      <field name="UnderlyingLocaleOfIssue" required="N" />
      <field name="UnderlyingRedemptionDate" required="N" />
      <field name="UnderlyingStrikePrice" required="N" />
      <field name="UnderlyingStrikeCurrency" required="N" />
      <field name="UnderlyingOptAttribute" required="N" />
      <field name="UnderlyingContractMultiplier" required="N" />
      <field name="UnderlyingCouponRate" required="N" />
      <field name="UnderlyingSecurityExchange" required="N" />
      <field name="UnderlyingIssuer" required="N" />
      <field name="EncodedUnderlyingIssuerLen" required="N" />
      <field name="EncodedUnderlyingIssuer" required="N" />
      <field name="UnderlyingSecurityDesc" required="N" />
      <field name="EncodedUnderlyingSecurityDescLen" required="N" />
      <field name="EncodedUnderlyingSecurityDesc" required="N" />
      <field name="UnderlyingCPProgram" required="N" />
      <field name="UnderlyingCPRegType" required="N" />
      <field name="UnderlyingCurrency" required="N" />
      <field name="UnderlyingQty" required="N" />
      <field name="UnderlyingPx" required="N" />
      <field name="UnderlyingDirtyPrice" required="N" />
      <field name="UnderlyingEndPrice" required="N" />
      <field name="UnderlyingStartValue" required="N" />
      <field name="UnderlyingCurrentValue" required="N" />
      <field name="UnderlyingEndValue" required="N" />
      <group name="NoUnderlyingStips" required="N">
        <field name="UnderlyingStipType" required="N" />
        <field name="UnderlyingStipValue" required="N" />
      </group>
      <field name="Side" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="ClOrdID" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="OrderID" required="Y" />
      <field name="SecondaryOrderID" required="N" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="MassCancelResponse" required="Y" />
      <field name="MassCancelRejectReason" required="N" />
      <field name="TotalAffectedOrders" required="N" />
      <group name="NoAffectedOrders" required="N">
        <field name="OrigClOrdID" required="N" />
        <field name="AffectedOrderID" required="N" />
        <field name="AffectedSecondaryOrderID" required="N" />
      </group>
      <field name="TradingSessionID" required="N" />
      <field name="TradingSessionSubID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="N" />
        <field name="SecurityAltIDSource" required="N" />
      </group>
      <field name="Product" required="N" />
      <field name="CFICode" required="N" />
      <field name="SecurityType" required="N" />
      <field name="SecuritySubType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDate" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="CouponPaymentDate" required="N" />
      <field name="IssueDate" required="N" />
      <field name="RepoCollateralSecurityType" required="N" />
      <field name="RepurchaseTerm" required="N" />
      <field name="RepurchaseRate" required="N" />
      <field name="Factor" required="N" />
      <field name="CreditRating" required="N" />
      <field name="InstrRegistry" required="N" />
      <field name="CountryOfIssue" required="N" />
      <field name="StateOrProvinceOfIssue" required="N" />
      <field name="LocaleOfIssue" required="N" />
      <field name="RedemptionDate" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="StrikeCurrency" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Pool" required="N" />
      <field name="ContractSettlMonth" required="N" />
      <field name="CPProgram" required="N" />
      <field name="CPRegType" required="N" />
      <group name="NoEvents" required="N">
        <field name="EventType" required="N" />
        <field name="EventDate" required="N" />
        <field name="EventPx" required="N" />
        <field name="EventText" required="N" />
      </group>
      <field name="DatedDate" required="N" />
      <field name="InterestAccrualDate" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="Side" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
  </messages>
  <trailer>
    <field name="SignatureLength" required="N" />
    <field name="Signature" required="N" />
    <field name="CheckSum" required="Y" />
  </trailer>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="SEQNUM" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="LENGTH" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="12" name="Commission" type="AMT" />
    <field number="13" name="CommType" type="CHAR" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="16" name="EndSeqNo" type="SEQNUM" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING" />
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CORRECT" />
      <value enum="3" description="STATUS" />
    </field>
    <field number="21" name="HandlInst" type="CHAR" />
    <field number="22" name="IDSource" type="STRING" />
    <field number="23" name="IOIid" type="STRING" />
    <field number="29" name="LastCapacity" type="CHAR" />
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastShares" type="QTY" />
    <field number="34" name="MsgSeqNum" type="SEQNUM" />
    <field number="35" name="MsgType" type="STRING">
      <value enum="0" description="HEARTBEAT" />
      <value enum="1" description="TEST_REQUEST" />
      <value enum="2" description="RESEND_REQUEST" />
      <value enum="3" description="REJECT" />
      <value enum="4" description="SEQUENCE_RESET" />
      <value enum="5" description="LOGOUT" />
      <value enum="6" description="INDICATION_OF_INTEREST" />
      <value enum="7" description="ADVERTISEMENT" />
      <value enum="8" description="EXECUTION_REPORT" />
      <value enum="9" description="ORDER_CANCEL_REJECT" />
      <value enum="A" description="LOGON" />
      <value enum="AF" description="ORDER_MASS_STATUS_REQUEST" />
      <value enum="B" description="NEWS" />
      <value enum="C" description="EMAIL" />
      <value enum="D" description="NEW_ORDER_SINGLE" />
      <value enum="E" description="NEW_ORDER_LIST" />
      <value enum="F" description="ORDER_CANCEL_REQUEST" />
      <value enum="G" description="ORDER_CANCEL_REPLACE_REQUEST" />
      <value enum="H" description="ORDER_STATUS_REQUEST" />
      <value enum="J" description="ALLOCATION" />
      <value enum="K" description="LIST_CANCEL_REQUEST" />
      <value enum="L" description="LIST_EXECUTE" />
      <value enum="M" description="LIST_STATUS_REQUEST" />
      <value enum="N" description="LIST_STATUS" />
      <value enum="P" description="ALLOCATION_ACK" />
      <value enum="Q" description="DONT_KNOW_TRADE" />
      <value enum="R" description="QUOTE_REQUEST" />
      <value enum="S" description="QUOTE" />
      <value enum="T" description="SETTLEMENT_INSTRUCTIONS" />
      <value enum="UCC" description="TRADE_CANCEL_CORRECT" />
      <value enum="V" description="MARKET_DATA_REQUEST" />
      <value enum="W" description="MARKET_DATA_SNAPSHOT_FULL_REFRESH" />
      <value enum="X" description="MARKET_DATA_INCREMENTAL_REFRESH" />
      <value enum="Y" description="MARKET_DATA_REQUEST_REJECT" />
      <value enum="Z" description="QUOTE_CANCEL" />
      <value enum="a" description="QUOTE_STATUS_REQUEST" />
      <value enum="b" description="QUOTE_ACKNOWLEDGEMENT" />
      <value enum="c" description="SECURITY_DEFINITION_REQUEST" />
      <value enum="d" description="SECURITY_DEFINITION" />
      <value enum="e" description="SECURITY_STATUS_REQUEST" />
      <value enum="f" description="SECURITY_STATUS" />
      <value enum="g" description="TRADING_SESSION_STATUS_REQUEST" />
      <value enum="h" description="TRADING_SESSION_STATUS" />
      <value enum="i" description="MASS_QUOTE" />
      <value enum="j" description="BUSINESS_MESSAGE_REJECT" />
      <value enum="k" description="BID_REQUEST" />
      <value enum="l" description="BID_RESPONSE" />
      <value enum="m" description="LIST_STRIKE_PRICE" />
      <value enum="q" description="ORDER_MASS_CANCEL_REQUEST" />
      <value enum="r" description="ORDER_MASS_CANCEL_REPORT" />
    </field>
    <field number="36" name="NewSeqNo" type="SEQNUM" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="7" description="STOPPED" />
      <value enum="8" description="REJECTED" />
      <value enum="9" description="SUSPENDED" />
      <value enum="A" description="PENDING_NEW" />
      <value enum="B" description="CALCULATED" />
      <value enum="C" description="EXPIRED" />
      <value enum="E" description="PENDING_REPLACE" />
      <value enum="D" description="ACCEPTED_FOR_BIDDING" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="3" description="STOP" />
      <value enum="4" description="STOP_LIMIT" />
      <value enum="5" description="MARKET_ON_CLOSE" />
      <value enum="6" description="WITH_OR_WITHOUT" />
      <value enum="7" description="LIMIT_OR_BETTER" />
      <value enum="8" description="LIMIT_WITH_OR_WITHOUT" />
      <value enum="9" description="ON_BASIS" />
      <value enum="A" description="ON_CLOSE" />
      <value enum="B" description="LIMIT_ON_CLOSE" />
      <value enum="C" description="FOREX_MARKET" />
      <value enum="D" description="PREVIOUSLY_QUOTED" />
      <value enum="E" description="PREVIOUSLY_INDICATED" />
      <value enum="F" description="FOREX_LIMIT" />
      <value enum="G" description="FOREX_SWAP" />
      <value enum="H" description="FOREX_PREVIOUSLY_QUOTED" />
      <value enum="I" description="FUNARI" />
      <value enum="P" description="PEGGED" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="42" name="OrigTime" type="UTCTIMESTAMP" />
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="47" name="Rule80A" type="CHAR" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="3" description="BUY_MINUS" />
      <value enum="4" description="SELL_PLUS" />
      <value enum="5" description="SELL_SHORT" />
      <value enum="6" description="SELL_SHORT_EXEMPT" />
      <value enum="7" description="UNDISCLOSED" />
      <value enum="8" description="CROSS" />
      <value enum="9" description="CROSS_SHORT" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="STRING" />
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="63" name="SettlmntTyp" type="CHAR" />
    <field number="64" name="FutSettDate" type="LOCALMKTDATE" />
    <field number="65" name="SymbolSfx" type="STRING" />
    <field number="66" name="ListID" type="STRING" />
    <field number="70" name="AllocID" type="STRING" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="76" name="ExecBroker" type="STRING" />
    <field number="77" name="OpenClose" type="CHAR" />
    <field number="78" name="NoAllocs" type="NUMINGROUP" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocShares" type="QTY" />
    <field number="81" name="ProcessCode" type="CHAR" />
    <field number="89" name="Signature" type="DATA" />
    <field number="90" name="SecureDataLen" type="LENGTH" />
    <field number="91" name="SecureData" type="DATA" />
    <field number="93" name="SignatureLength" type="LENGTH" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT" />
    <field number="99" name="StopPx" type="PRICE" />
    <field number="100" name="ExDestination" type="EXCHANGE" />
    <field number="102" name="CxlRejReason" type="INT" />
    <field number="103" name="OrdRejReason" type="INT" />
    <field number="106" name="Issuer" type="STRING" />
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="109" name="ClientID" type="STRING" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="114" name="LocateReqd" type="BOOLEAN" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="120" name="SettlCurrency" type="CURRENCY" />
    <field number="121" name="ForexReq" type="BOOLEAN" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="140" name="PrevClosePx" type="PRICE" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="144" name="OnBehalfOfLocationID" type="STRING" />
    <field number="145" name="DeliverToLocationID" type="STRING" />
    <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="3" description="DONE_FOR_DAY" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="7" description="STOPPED" />
      <value enum="8" description="REJECTED" />
      <value enum="9" description="SUSPENDED" />
      <value enum="A" description="PENDING_NEW" />
      <value enum="B" description="CALCULATED" />
      <value enum="C" description="EXPIRED" />
      <value enum="E" description="PENDING_REPLACE" />
      <value enum="D" description="RESTATED" />
      <value enum="M" description="LOCKED" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="152" name="CashOrderQty" type="QTY" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="192" name="OrderQty2" type="QTY" />
    <field number="193" name="FutSettDate2" type="LOCALMKTDATE" />
    <field number="198" name="SecondaryOrderID" type="STRING" />
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR" />
    <field number="201" name="PutOrCall" type="INT" />
    <field number="202" name="StrikePrice" type="PRICE" />
    <field number="203" name="CoveredOrUncovered" type="INT" />
    <field number="204" name="CustomerOrFirm" type="INT" />
    <field number="205" name="MaturityDay" type="DAYOFMONTH" />
    <field number="206" name="OptAttribute" type="CHAR" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="209" name="AllocHandlInst" type="INT" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegDifference" type="PRICEOFFSET" />
    <field number="212" name="XmlDataLen" type="LENGTH" />
    <field number="213" name="XmlData" type="DATA" />
    <field number="218" name="SpreadToBenchmark" type="PRICEOFFSET" />
    <field number="220" name="BenchmarkCurveCurrency" type="CURRENCY" />
    <field number="221" name="BenchmarkCurveName" type="STRING" />
    <field number="222" name="BenchmarkCurvePoint" type="STRING" />
    <field number="223" name="CouponRate" type="PERCENTAGE" />
    <field number="224" name="CouponPaymentDate" type="LOCALMKTDATE" />
    <field number="225" name="IssueDate" type="LOCALMKTDATE" />
    <field number="226" name="RepurchaseTerm" type="INT" />
    <field number="227" name="RepurchaseRate" type="PERCENTAGE" />
    <field number="228" name="Factor" type="FLOAT" />
    <field number="229" name="TradeOriginationDate" type="LOCALMKTDATE" />
    <field number="231" name="ContractMultiplier" type="FLOAT" />
    <field number="232" name="NoStipulations" type="NUMINGROUP" />
    <field number="233" name="StipulationType" type="STRING" />
    <field number="234" name="StipulationValue" type="STRING" />
    <field number="235" name="YieldType" type="STRING" />
    <field number="236" name="Yield" type="PERCENTAGE" />
    <field number="239" name="RepoCollateralSecurityType" type="STRING" />
    <field number="240" name="RedemptionDate" type="LOCALMKTDATE" />
    <field number="241" name="UnderlyingCouponPaymentDate" type="LOCALMKTDATE" />
    <field number="242" name="UnderlyingIssueDate" type="LOCALMKTDATE" />
    <field number="243" name="UnderlyingRepoCollateralSecurityType" type="STRING" />
    <field number="244" name="UnderlyingRepurchaseTerm" type="INT" />
    <field number="245" name="UnderlyingRepurchaseRate" type="PERCENTAGE" />
    <field number="246" name="UnderlyingFactor" type="FLOAT" />
    <field number="247" name="UnderlyingRedemptionDate" type="LOCALMKTDATE" />
    <field number="248" name="LegCouponPaymentDate" type="LOCALMKTDATE" />
    <field number="249" name="LegIssueDate" type="LOCALMKTDATE" />
    <field number="250" name="LegRepoCollateralSecurityType" type="STRING" />
    <field number="251" name="LegRepurchaseTerm" type="INT" />
    <field number="252" name="LegRepurchaseRate" type="PERCENTAGE" />
    <field number="253" name="LegFactor" type="FLOAT" />
    <field number="254" name="LegRedemptionDate" type="LOCALMKTDATE" />
    <field number="255" name="CreditRating" type="STRING" />
    <field number="256" name="UnderlyingCreditRating" type="STRING" />
    <field number="257" name="LegCreditRating" type="STRING" />
    <field number="262" name="MDReqID" type="STRING" />
    <field number="263" name="SubscriptionRequestType" type="CHAR" />
    <field number="264" name="MarketDepth" type="INT" />
    <field number="265" name="MDUpdateType" type="INT" />
    <field number="266" name="AggregatedBook" type="BOOLEAN" />
    <field number="267" name="NoMDEntryTypes" type="NUMINGROUP" />
    <field number="268" name="NoMDEntries" type="NUMINGROUP" />
    <field number="269" name="MDEntryType" type="CHAR" />
    <field number="270" name="MDEntryPx" type="PRICE" />
    <field number="271" name="MDEntrySize" type="QTY" />
    <field number="272" name="MDEntryDate" type="UTCDATEONLY" />
    <field number="273" name="MDEntryTime" type="UTCTIMEONLY" />
    <field number="274" name="TickDirection" type="CHAR" />
    <field number="275" name="MDMkt" type="EXCHANGE" />
    <field number="276" name="QuoteCondition" type="MULTIPLEVALUESTRING" />
    <field number="277" name="TradeCondition" type="MULTIPLEVALUESTRING" />
    <field number="278" name="MDEntryID" type="STRING" />
    <field number="279" name="MDUpdateAction" type="CHAR" />
    <field number="280" name="MDEntryRefID" type="STRING" />
    <field number="281" name="MDReqRejReason" type="CHAR" />
    <field number="282" name="MDEntryOriginator" type="STRING" />
    <field number="283" name="LocationID" type="STRING" />
    <field number="284" name="DeskID" type="STRING" />
    <field number="285" name="DeleteReason" type="CHAR" />
    <field number="286" name="OpenCloseSettleFlag" type="MULTIPLEVALUESTRING" />
    <field number="287" name="SellerDays" type="INT" />
    <field number="288" name="MDEntryBuyer" type="STRING" />
    <field number="289" name="MDEntrySeller" type="STRING" />
    <field number="290" name="MDEntryPositionNo" type="INT" />
    <field number="299" name="QuoteEntryID" type="STRING" />
    <field number="305" name="UnderlyingIDSource" type="STRING" />
    <field number="306" name="UnderlyingIssuer" type="STRING" />
    <field number="307" name="UnderlyingSecurityDesc" type="STRING" />
    <field number="308" name="UnderlyingSecurityExchange" type="EXCHANGE" />
    <field number="309" name="UnderlyingSecurityID" type="STRING" />
    <field number="310" name="UnderlyingSecurityType" type="STRING" />
    <field number="311" name="UnderlyingSymbol" type="STRING" />
    <field number="312" name="UnderlyingSymbolSfx" type="STRING" />
    <field number="313" name="UnderlyingMaturityMonthYear" type="MONTHYEAR" />
    <field number="315" name="UnderlyingPutOrCall" type="INT" />
    <field number="316" name="UnderlyingStrikePrice" type="PRICE" />
    <field number="317" name="UnderlyingOptAttribute" type="CHAR" />
    <field number="318" name="UnderlyingCurrency" type="CURRENCY" />
    <field number="324" name="SecurityStatusReqID" type="STRING" />
    <field number="325" name="UnsolicitedIndicator" type="BOOLEAN" />
    <field number="326" name="SecurityTradingStatus" type="INT" />
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="337" name="ContraTrader" type="STRING" />
    <field number="346" name="NumberOfOrders" type="INT" />
    <field number="347" name="MessageEncoding" type="STRING" />
    <field number="348" name="EncodedIssuerLen" type="LENGTH" />
    <field number="349" name="EncodedIssuer" type="DATA" />
    <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
    <field number="351" name="EncodedSecurityDesc" type="DATA" />
    <field number="352" name="EncodedListExecInstLen" type="LENGTH" />
    <field number="353" name="EncodedListExecInst" type="DATA" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="356" name="EncodedSubjectLen" type="LENGTH" />
    <field number="357" name="EncodedSubject" type="DATA" />
    <field number="358" name="EncodedHeadlineLen" type="LENGTH" />
    <field number="359" name="EncodedHeadline" type="DATA" />
    <field number="360" name="EncodedAllocTextLen" type="LENGTH" />
    <field number="361" name="EncodedAllocText" type="DATA" />
    <field number="362" name="EncodedUnderlyingIssuerLen" type="LENGTH" />
    <field number="363" name="EncodedUnderlyingIssuer" type="DATA" />
    <field number="364" name="EncodedUnderlyingSecurityDescLen" type="LENGTH" />
    <field number="365" name="EncodedUnderlyingSecurityDesc" type="DATA" />
    <field number="369" name="LastMsgSeqNumProcessed" type="SEQNUM" />
    <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT" />
    <field number="375" name="ContraBroker" type="STRING" />
    <field number="376" name="ComplianceID" type="STRING" />
    <field number="377" name="SolicitedFlag" type="BOOLEAN" />
    <field number="378" name="ExecRestatementReason" type="INT" />
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT" />
    <field number="381" name="GrossTradeAmt" type="AMT" />
    <field number="382" name="NoContraBrokers" type="NUMINGROUP" />
    <field number="383" name="MaxMessageSize" type="LENGTH" />
    <field number="384" name="NoMsgTypes" type="NUMINGROUP" />
    <field number="385" name="MsgDirection" type="CHAR" />
    <field number="386" name="NoTradingSessions" type="NUMINGROUP" />
    <field number="387" name="TotalVolumeTraded" type="QTY" />
    <field number="388" name="DiscretionInst" type="CHAR" />
    <field number="389" name="DiscretionOffset" type="PRICEOFFSET" />
    <field number="423" name="PriceType" type="INT" />
    <field number="427" name="GTBookingInst" type="INT" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL_REQUEST" />
      <value enum="2" description="REPLACE_REQUEST" />
    </field>
    <field number="435" name="UnderlyingCouponRate" type="PERCENTAGE" />
    <field number="436" name="UnderlyingContractMultiplier" type="FLOAT" />
    <field number="437" name="ContraTradeQty" type="QTY" />
    <field number="438" name="ContraTradeTime" type="UTCTIMESTAMP" />
    <field number="439" name="ClearingFirm" type="STRING" />
    <field number="440" name="ClearingAccount" type="STRING" />
    <field number="445" name="EncodedListStatusTextLen" type="LENGTH" />
    <field number="446" name="EncodedListStatusText" type="DATA" />
    <field number="447" name="PartyIDSource" type="CHAR" />
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT" />
    <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
    <field number="454" name="NoSecurityAltID" type="NUMINGROUP" />
    <field number="455" name="SecurityAltID" type="STRING" />
    <field number="456" name="SecurityAltIDSource" type="STRING" />
    <field number="457" name="NoUnderlyingSecurityAltID" type="NUMINGROUP" />
    <field number="458" name="UnderlyingSecurityAltID" type="STRING" />
    <field number="459" name="UnderlyingSecurityAltIDSource" type="STRING" />
    <field number="460" name="Product" type="INT" />
    <field number="461" name="CFICode" type="STRING" />
    <field number="462" name="UnderlyingProduct" type="INT" />
    <field number="463" name="UnderlyingCFICode" type="STRING" />
    <field number="464" name="TestMessageIndicator" type="BOOLEAN" />
    <field number="467" name="IndividualAllocID" type="STRING" />
    <field number="468" name="RoundingDirection" type="CHAR" />
    <field number="469" name="RoundingModulus" type="FLOAT" />
    <field number="470" name="CountryOfIssue" type="COUNTRY" />
    <field number="471" name="StateOrProvinceOfIssue" type="STRING" />
    <field number="472" name="LocaleOfIssue" type="STRING" />
    <field number="479" name="CommCurrency" type="CURRENCY" />
    <field number="480" name="CancellationRights" type="CHAR" />
    <field number="481" name="MoneyLaunderingStatus" type="CHAR" />
    <field number="494" name="Designation" type="STRING" />
    <field number="497" name="FundRenewWaiv" type="CHAR" />
    <field number="513" name="RegistID" type="STRING" />
    <field number="516" name="OrderPercent" type="PERCENTAGE" />
    <field number="522" name="OwnerType" type="INT" />
    <field number="523" name="PartySubID" type="STRING" />
    <field number="524" name="NestedPartyID" type="STRING" />
    <field number="525" name="NestedPartyIDSource" type="CHAR" />
    <field number="526" name="SecondaryClOrdID" type="STRING" />
    <field number="527" name="SecondaryExecID" type="STRING" />
    <field number="528" name="OrderCapacity" type="CHAR" />
    <field number="529" name="OrderRestrictions" type="MULTIPLEVALUESTRING" />
    <field number="530" name="MassCancelRequestType" type="CHAR" />
    <field number="531" name="MassCancelResponse" type="CHAR" />
    <field number="532" name="MassCancelRejectReason" type="STRING" />
    <field number="533" name="TotalAffectedOrders" type="INT" />
    <field number="534" name="NoAffectedOrders" type="NUMINGROUP" />
    <field number="535" name="AffectedOrderID" type="STRING" />
    <field number="536" name="AffectedSecondaryOrderID" type="STRING" />
    <field number="537" name="QuoteType" type="INT" />
    <field number="538" name="NestedPartyRole" type="INT" />
    <field number="539" name="NoNestedPartyIDs" type="NUMINGROUP" />
    <field number="541" name="MaturityDate" type="LOCALMKTDATE" />
    <field number="542" name="UnderlyingMaturityDate" type="LOCALMKTDATE" />
    <field number="543" name="InstrRegistry" type="STRING" />
    <field number="544" name="CashMargin" type="CHAR" />
    <field number="545" name="NestedPartySubID" type="STRING" />
    <field number="546" name="Scope" type="MULTIPLEVALUESTRING" />
    <field number="547" name="MDImplicitDelete" type="BOOLEAN" />
    <field number="553" name="Username" type="STRING" />
    <field number="554" name="Password" type="STRING" />
    <field number="555" name="NoLegs" type="NUMINGROUP" />
    <field number="556" name="LegCurrency" type="CURRENCY" />
    <field number="566" name="LegPrice" type="PRICE" />
    <field number="581" name="AccountType" type="INT" />
    <field number="582" name="CustOrderCapacity" type="INT" />
    <field number="583" name="ClOrdLinkID" type="STRING" />
    <field number="584" name="MassStatusReqID" type="STRING" />
    <field number="585" name="MassStatusReqType" type="INT" />
    <field number="586" name="OrigOrdModTime" type="UTCTIMESTAMP" />
    <field number="589" name="DayBookingInst" type="CHAR" />
    <field number="590" name="BookingUnit" type="CHAR" />
    <field number="591" name="PreallocMethod" type="CHAR" />
    <field number="592" name="UnderlyingCountryOfIssue" type="COUNTRY" />
    <field number="593" name="UnderlyingStateOrProvinceOfIssue" type="STRING" />
    <field number="594" name="UnderlyingLocaleOfIssue" type="STRING" />
    <field number="595" name="UnderlyingInstrRegistry" type="STRING" />
    <field number="596" name="LegCountryOfIssue" type="COUNTRY" />
    <field number="597" name="LegStateOrProvinceOfIssue" type="STRING" />
    <field number="598" name="LegLocaleOfIssue" type="STRING" />
    <field number="599" name="LegInstrRegistry" type="STRING" />
    <field number="600" name="LegSymbol" type="STRING" />
    <field number="601" name="LegSymbolSfx" type="STRING" />
    <field number="602" name="LegSecurityID" type="STRING" />
    <field number="603" name="LegSecurityIDSource" type="STRING" />
    <field number="604" name="NoLegSecurityAltID" type="NUMINGROUP" />
    <field number="605" name="LegSecurityAltID" type="STRING" />
    <field number="606" name="LegSecurityAltIDSource" type="STRING" />
    <field number="607" name="LegProduct" type="INT" />
    <field number="608" name="LegCFICode" type="STRING" />
    <field number="609" name="LegSecurityType" type="STRING" />
    <field number="610" name="LegMaturityMonthYear" type="MONTHYEAR" />
    <field number="611" name="LegMaturityDate" type="LOCALMKTDATE" />
    <field number="612" name="LegStrikePrice" type="PRICE" />
    <field number="613" name="LegOptAttribute" type="CHAR" />
    <field number="614" name="LegContractMultiplier" type="FLOAT" />
    <field number="615" name="LegCouponRate" type="PERCENTAGE" />
    <field number="616" name="LegSecurityExchange" type="EXCHANGE" />
    <field number="617" name="LegIssuer" type="STRING" />
    <field number="618" name="EncodedLegIssuerLen" type="LENGTH" />
    <field number="619" name="EncodedLegIssuer" type="DATA" />
    <field number="620" name="LegSecurityDesc" type="STRING" />
    <field number="621" name="EncodedLegSecurityDescLen" type="LENGTH" />
    <field number="622" name="EncodedLegSecurityDesc" type="DATA" />
    <field number="623" name="LegRatioQty" type="FLOAT" />
    <field number="624" name="LegSide" type="CHAR" />
    <field number="625" name="TradingSessionSubID" type="STRING" />
    <field number="627" name="NoHops" type="NUMINGROUP" />
    <field number="628" name="HopCompID" type="STRING" />
    <field number="629" name="HopSendingTime" type="UTCTIMESTAMP" />
    <field number="630" name="HopRefID" type="SEQNUM" />
    <field number="635" name="ClearingFeeIndicator" type="STRING" />
    <field number="636" name="WorkingIndicator" type="BOOLEAN" />
    <field number="640" name="Price2" type="PRICE" />
    <field number="660" name="AcctIDSource" type="INT" />
    <field number="661" name="AllocAcctIDSource" type="INT" />
    <field number="662" name="BenchmarkPrice" type="PRICE" />
    <field number="663" name="BenchmarkPriceType" type="INT" />
    <field number="667" name="ContractSettlMonth" type="MONTHYEAR" />
    <field number="668" name="DeliveryForm" type="INT" />
    <field number="691" name="Pool" type="STRING" />
    <field number="696" name="YieldRedemptionDate" type="LOCALMKTDATE" />
    <field number="697" name="YieldRedemptionPrice" type="PRICE" />
    <field number="698" name="YieldRedemptionPriceType" type="INT" />
    <field number="699" name="BenchmarkSecurityID" type="STRING" />
    <field number="701" name="YieldCalcDate" type="LOCALMKTDATE" />
    <field number="711" name="NoUnderlyings" type="NUMINGROUP" />
    <field number="736" name="AllocSettlCurrency" type="CURRENCY" />
    <field number="739" name="LegDatedDate" type="LOCALMKTDATE" />
    <field number="740" name="LegPool" type="STRING" />
    <field number="761" name="BenchmarkSecurityIDSource" type="STRING" />
    <field number="762" name="SecuritySubType" type="STRING" />
    <field number="763" name="UnderlyingSecuritySubType" type="STRING" />
    <field number="764" name="LegSecuritySubType" type="STRING" />
    <field number="768" name="NoTrdRegTimestamps" type="NUMINGROUP" />
    <field number="769" name="TrdRegTimestamp" type="UTCTIMESTAMP" />
    <field number="770" name="TrdRegTimestampType" type="INT" />
    <field number="771" name="TrdRegTimestampOrigin" type="STRING" />
    <field number="775" name="BookingType" type="INT" />
    <field number="779" name="LastUpdateTime" type="UTCTIMESTAMP" />
    <field number="788" name="TerminationType" type="INT" />
    <field number="789" name="NextExpectedMsgSeqNum" type="SEQNUM" />
    <field number="790" name="OrdStatusReqID" type="STRING" />
    <field number="797" name="CopyMsgIndicator" type="BOOLEAN" />
    <field number="802" name="NoPartySubIDs" type="NUMINGROUP" />
    <field number="803" name="PartySubIDType" type="INT" />
    <field number="804" name="NoNestedPartySubIDs" type="NUMINGROUP" />
    <field number="805" name="NestedPartySubIDType" type="INT" />
    <field number="810" name="UnderlyingPx" type="PRICE" />
    <field number="812" name="ApplQueueMax" type="INT" />
    <field number="815" name="ApplQueueAction" type="INT" />
    <field number="835" name="PegMoveType" type="INT" />
    <field number="836" name="PegOffsetType" type="INT" />
    <field number="837" name="PegLimitType" type="INT" />
    <field number="838" name="PegRoundDirection" type="INT" />
    <field number="839" name="PeggedPrice" type="PRICE" />
    <field number="840" name="PegScope" type="INT" />
    <field number="841" name="DiscretionMoveType" type="INT" />
    <field number="842" name="DiscretionOffsetType" type="INT" />
    <field number="843" name="DiscretionLimitType" type="INT" />
    <field number="844" name="DiscretionRoundDirection" type="INT" />
    <field number="846" name="DiscretionScope" type="INT" />
    <field number="847" name="TargetStrategy" type="INT" />
    <field number="848" name="TargetStrategyParameters" type="STRING" />
    <field number="849" name="ParticipationRate" type="PERCENTAGE" />
    <field number="851" name="LastLiquidityInd" type="INT" />
    <field number="854" name="QtyType" type="INT" />
    <field number="864" name="NoEvents" type="NUMINGROUP" />
    <field number="865" name="EventType" type="INT" />
    <field number="866" name="EventDate" type="LOCALMKTDATE" />
    <field number="867" name="EventPx" type="PRICE" />
    <field number="868" name="EventText" type="STRING" />
    <field number="869" name="PctAtRisk" type="PERCENTAGE" />
    <field number="870" name="NoInstrAttrib" type="NUMINGROUP" />
    <field number="871" name="InstrAttribType" type="INT" />
    <field number="872" name="InstrAttribValue" type="STRING" />
    <field number="873" name="DatedDate" type="LOCALMKTDATE" />
    <field number="874" name="InterestAccrualDate" type="LOCALMKTDATE" />
    <field number="875" name="CPProgram" type="INT" />
    <field number="876" name="CPRegType" type="STRING" />
    <field number="877" name="UnderlyingCPProgram" type="STRING" />
    <field number="878" name="UnderlyingCPRegType" type="STRING" />
    <field number="879" name="UnderlyingQty" type="QTY" />
    <field number="882" name="UnderlyingDirtyPrice" type="PRICE" />
    <field number="883" name="UnderlyingEndPrice" type="PRICE" />
    <field number="884" name="UnderlyingStartValue" type="AMT" />
    <field number="885" name="UnderlyingCurrentValue" type="AMT" />
    <field number="886" name="UnderlyingEndValue" type="AMT" />
    <field number="887" name="NoUnderlyingStips" type="NUMINGROUP" />
    <field number="888" name="UnderlyingStipType" type="STRING" />
    <field number="889" name="UnderlyingStipValue" type="STRING" />
    <field number="898" name="MarginRatio" type="PERCENTAGE" />
    <field number="911" name="TotNumReports" type="INT" />
    <field number="912" name="LastRptRequested" type="BOOLEAN" />
    <field number="913" name="AgreementDesc" type="STRING" />
    <field number="914" name="AgreementID" type="STRING" />
    <field number="915" name="AgreementDate" type="LOCALMKTDATE" />
    <field number="916" name="StartDate" type="LOCALMKTDATE" />
    <field number="917" name="EndDate" type="LOCALMKTDATE" />
    <field number="918" name="AgreementCurrency" type="CURRENCY" />
    <field number="919" name="DeliveryType" type="INT" />
    <field number="925" name="NewPassword" type="STRING" />
    <field number="941" name="UnderlyingStrikeCurrency" type="CURRENCY" />
    <field number="942" name="LegStrikeCurrency" type="CURRENCY" />
    <field number="947" name="StrikeCurrency" type="CURRENCY" />
    <field number="955" name="LegContractSettlMonth" type="MONTHYEAR" />
    <field number="956" name="LegInterestAccrualDate" type="LOCALMKTDATE" />
    <field number="5700" name="LocateBroker" type="STRING" />
    <field number="7692" name="RiskReset" type="STRING" />
    <field number="7695" name="MassCancelID" type="STRING" />
    <field number="7696" name="CancelledOrderCount" type="INT" />
    <field number="7698" name="RiskGroupIDCnt" type="NUMINGROUP" />
    <field number="7699" name="RiskGroupID" type="STRING" />
    <field number="7700" name="MassCancelInst" type="STRING" />
    <field number="7928" name="PreventMatch" type="STRING" />
    <field number="8020" name="DisplayRange" type="QTY" />
    <field number="9303" name="RoutingInst" type="STRING" />
    <field number="9350" name="RouteDeliveryMethod" type="STRING" />
    <field number="9355" name="CrossTradeFlag" type="STRING" />
    <field number="9400" name="RoutStrategy" type="STRING" />
    <field number="9416" name="ExtExecInst" type="STRING" />
    <field number="9479" name="DisplayIndicator" type="STRING" />
    <field number="9619" name="CancelOrigOnReject" type="STRING" />
    <field number="9620" name="CorrectedPrice" type="PRICE" />
    <field number="9621" name="AccessFee" type="AMT" />
    <field number="9622" name="DiscretionAmount" type="PRICEOFFSET" />
    <field number="9690" name="WorkingPrice" type="PRICE" />
    <field number="9691" name="DisplayedPrice" type="PRICE" />
    <field number="9730" name="TradeLiquidityIndicator" type="STRING" />
    <field number="9732" name="AttributedQuote" type="STRING" />
    <field number="9882" name="FeeCode" type="STRING" />
    <field number="25017" name="MatchingUnit" type="STRING" />
    <field number="25020" name="CmcSessions" type="STRING" />
    <field number="25025" name="StepUpAmount" type="PRICEOFFSET" />
  </fields>
</fix>
