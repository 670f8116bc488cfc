description: What a processing step did. Other values may appear.
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform share the first 15 values. Each of the rest comes from one of them.
anyOf:
  - type: string
    enum: [CREATE_PAYMENT, CHECKOUT, CANCEL, CONFIRMATION, CASCADING, REDIRECT, CONTINUE, DETECT_FRAUD, DEPOSIT,
      WITHDRAWAL, REFUND, CHARGEBACK, CHECK_STATE, HANDLE_WEBHOOK, MANUAL_UPDATE, CAPTURE, VOID, PRE_PROCESSING,
      CONTINUE_PRE_PROCESSING, TRIGGER_WEBHOOK, APPROVE, REJECT, UPLOAD_FILE, MANUAL_CHECK_STATE, CONTINUE_ANTI_FRAUD]
  - type: string
