# For dist/paystack.yaml of github.com/PaystackOSS/openapi. All of it is read from that document's schemas.
#   paycontracts generate paystack.yaml --overlay examples/overlays/paystack.yaml --out src/payments
overlay: 1.0.0
info:
  title: Envelope, errors and paging for Paystack
  version: 1.0.0
actions:
  - description: A success is {status, message, data}, and callers want the data.
    target: $
    update:
      x-envelope:
        body: {status: true, message: OK, data: $data}
        success: {/status: [true]}
      x-errors:
        body: {status: false, message: $message, code: $code}

  - description: These replies have no data, so callers get the whole body.
    target: >-
      $.paths.*[?match(@.operationId, 'bulkCharge_(pause|resume)')
      || @.operationId == 'split_removeSubaccount'
      || match(@.operationId, 'terminal_(update|commission|decommission)')
      || match(@.operationId, 'virtualTerminal_(deactivate|destinationUnassign|deleteSplitCode)')
      || match(@.operationId, 'customer_(validate|deactivateAuthorization|directDebitActivationCharge)')
      || @.operationId == 'directdebit_triggerActivationCharge'
      || @.operationId == 'applePay_registerDomain'
      || @.operationId == 'plan_update'
      || @.operationId == 'subscription_disable'
      || match(@.operationId, 'transferrecipient_(update|delete)')
      || match(@.operationId, 'transfer_(resendOtp|disableOtp|disableOtpFinalize|enableOtp)')
      || match(@.operationId, 'paymentRequest_(notify|archive)')
      || @.operationId == 'product_delete'
      || match(@.operationId, 'storefront_(update|delete)')
      || @.operationId == 'page_checkSlugAvailability']
    update:
      x-envelope:
        body: {status: true, message: OK}
        success: {/status: [true]}

  - description: Lists with numbered pages.
    target: >-
      $.paths.*[?match(@.operationId, '(transaction|bulkCharge|subaccount|split|virtualTerminal|customer)_list')
      || match(@.operationId, '(dedicatedAccount|plan|subscription|transferrecipient|transfer|paymentRequest)_list')
      || match(@.operationId, '(product|storefront|order|page|refund|dispute)_list')
      || @.operationId == 'bulkCharge_charges'
      || @.operationId == 'balance_ledger']
    update:
      x-pagination: {style: page, items: /data, pageParam: page, pageCount: /meta/pageCount}

  - description: A list with a cursor.
    target: $.paths['/terminal'].get
    update:
      x-pagination: {style: cursor, items: /data, limitParam: per_page, cursorParam: next, next: {body: /meta/next}}

  - target: $.paths['/directdebit/mandate-authorizations'].get
    update:
      x-pagination: {style: cursor, items: /data, limitParam: per_page, cursorParam: cursor, next: {body: /meta/next}}
