# No source shows which HTTP status carries a code. The advice is ours.
- code: '01'
  meaning: No such account.
  action: Check the account number and bank code.
- code: '02'
  meaning: No such receiving account.
  action: Check the recipient with resolveAccountName.
- code: '03'
  meaning: The transaction could not be processed.
  action: It may still have taken effect. Never pay again under a new reference. Ask getTransfer, or wait for the webhook.
- code: '04'
  meaning: No such reference.
  action: Check the reference. It does not prove that a payout with a lost reply failed.
- code: '05'
  meaning: No such transaction.
  action: Check the `trx`.
- code: '06'
  meaning: No webhook URL is set.
  action: Set a webhook URL in the dashboard.
- code: '07'
  meaning: The request is incomplete.
  action: Send every field, with none empty.
- code: '08'
  meaning: Not documented. From createAccount, it probably means that the customer has an account.
  action: Use the account in `data`, or find it with listAccounts.
  unconfirmed: true
- code: '09'
  meaning: The transaction exists already.
  action: 'Do not mark it as failed: an earlier call with this reference may have paid.'
- code: '10'
  meaning: The wallet holds too little.
  action: Fund the wallet for the amount and its fee.
- code: '11'
  meaning: The service is down.
  action: Repeat a read later. A payout may still have been made. Never pay again under a new reference. Ask getTransfer, or wait for the webhook.
- code: '12'
  meaning: Not found.
  action: Check the path and the id.
- code: '13'
  meaning: Transfers are not enabled for the business.
  action: Ask Paylony's support to enable transfers.
- code: '14'
  meaning: Collections are not enabled for the business.
  action: Ask Paylony's support to enable collections.
- code: '15'
  meaning: The default PIN cannot be used to transact.
  action: Change the transaction PIN.
- code: '16'
  meaning: Wrong transaction PIN.
  action: Check the transaction PIN.
- code: '17'
  meaning: Works only in the live environment.
  action: Make this call with a live key.
- code: '18'
  meaning: Access is not authorized.
  action: Check the key. If it is right, ask Paylony's support.
- code: '19'
  meaning: The merchant credential is not valid.
  action: Send the secret key from the dashboard as the bearer token.
- code: '20'
  meaning: The business is blocked.
  action: Ask Paylony's support.
- code: '21'
  meaning: The business is not active.
  action: Ask Paylony's support.
- code: '22'
  meaning: The signature is not valid.
  action: Sign with the Encryption Key, and keep slashes and non-ASCII text out of the values.
- code: '23'
  meaning: The business has no wallet.
  action: Ask Paylony's support.
- code: '24'
  meaning: The amount is not valid.
  action: Send naira above zero, with at most two decimal places.
- code: '25'
  meaning: The amount is over the limit for one transfer.
  action: Send less, or ask for a higher limit.
- code: '96'
  meaning: Refunded.
  action: Treat the money as returned, and check the wallet.
- code: '98'
  meaning: The outcome is unknown.
  action: Never pay again under a new reference. Ask getTransfer, or wait for the webhook.
- code: '99'
  meaning: Possibly a duplicate.
  action: Never pay again under a new reference. Ask getTransfer, or wait for the webhook.
- code: '100'
  meaning: An error with no stated cause.
  action: It may still have taken effect. Never pay again under a new reference. Ask getTransfer, or wait for the webhook.
