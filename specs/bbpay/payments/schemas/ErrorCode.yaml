description: |-
  Why a payment failed. The first digit says who refused it. Other codes may appear.

  | Code | From | Meaning |
  | --- | --- | --- |
  | 1.00 | Gateway | the state does not allow the action |
  | 1.01 | Gateway | record not found |
  | 1.02 | Gateway | communication failed |
  | 1.03 | Gateway | internal failure |
  | 1.04 | Gateway | timed out |
  | 1.05 | Gateway | no terminal fits |
  | 1.06 | Gateway | recurring token not known |
  | 1.07 | Gateway | refused by the payer |
  | 1.08 | Gateway | amount not valid |
  | 1.09 | Gateway | currency not valid |
  | 1.10 | Gateway | merchant balance too small |
  | 1.11 | Gateway | processing limit reached |
  | 2.00 | Customer | cancelled by the customer |
  | 3.00 | Acquirer | no reason given |
  | 3.01 | Acquirer | fraud screening |
  | 3.02 | Acquirer | request not well formed |
  | 3.03 | Acquirer | out of service |
  | 3.04 | Acquirer | timed out |
  | 3.05 | Acquirer | limit reached |
  | 3.06 | Acquirer | refused by the card scheme |
  | 3.07 | Acquirer | card details not valid |
  | 3.08 | Acquirer | business rules |
  | 3.09 | Acquirer | strong authentication required |
  | 3.10 | Acquirer | result code not known |
  | 3.11 | Acquirer | payer cannot pay |
  | 3.12 | Acquirer | identity document not valid |
  | 3.13 | Acquirer | identity restricted |
  | 3.14 | Acquirer | age restriction |
  | 3.15 | Acquirer | identity restricted for a time |
  | 3.16 | Acquirer | duplicate |
  | 3.17 | Acquirer | channel not active |
  | 3.18 | Acquirer | abandoned |
  | 3.19 | Acquirer | card blocked |
  | 3.20 | Acquirer | card not on the allow list |
  | 3.21 | Acquirer | phone not valid |
  | 3.22 | Acquirer | country of the BIN barred |
  | 3.23 | Acquirer | bank not supported |
  | 3.24 | Acquirer | no payment details on offer |
  | 3.25 | Acquirer | document type not given |
  | 3.26 | Acquirer | document not valid |
  | 3.27 | Acquirer | under the minimum |
  | 3.28 | Acquirer | over the maximum |
  | 3.29 | Acquirer | charged back already |
  | 3.30 | Acquirer | email not valid |
  | 3.31 | Acquirer | bank unavailable |
  | 4.00 | Issuer | no reason given |
  | 4.01 | Issuer | insufficient funds |
  | 4.02 | Issuer | do not honor |
  | 4.03 | Issuer | account number not valid |
  | 4.04 | Issuer | expiry not valid |
  | 4.05 | Issuer | limit reached |
  | 4.06 | Issuer | card lost or inactive |
  | 4.07 | Issuer | security code not valid |
  | 4.08 | Issuer | business rules |
  | 4.09 | Issuer | fraud screening |
  | 4.10 | Issuer | not permitted to the cardholder |
  | 4.11 | Issuer | address verification |
  | 4.12 | Issuer | email not valid |
  | 4.13 | Issuer | card number not valid |
  | 4.14 | Issuer | PIN tried too often |
  | 4.15 | Issuer | try again |
  | 5.00 | 3-D Secure | refused |
  | 5.01 | 3-D Secure | timed out |
  | 5.02 | 3-D Secure | access control server failed |
  | 6.00 | Gateway fraud rules | no reason given |
  | 6.01 | Gateway fraud rules | card on a block list |
  | 6.02 | Gateway fraud rules | email on a block list |
  | 6.03 | Gateway fraud rules | card country barred |
  | 6.04 | Gateway fraud rules | IP country barred |
  | 6.05 | Gateway fraud rules | currency barred |
  | 6.06 | Gateway fraud rules | amount not valid |
  | 6.07, 6.08, 6.09 | Gateway fraud rules | IP, billing and card countries differ |
  | 6.10 | Gateway fraud rules | outside opening hours |
  | 6.11 | Gateway fraud rules | card not on the allow list |
  | 6.12 | Gateway fraud rules | cardholder name not valid |
  | 6.13 | Gateway fraud rules | card used by several customers |
  | 6.14 | Gateway fraud rules | phone on a block list |
  | 6.15 | Gateway fraud rules | brand not supported |
  | 6.21 to 6.34, 6.37, 6.38, 6.42, 6.43, 6.45 to 6.49, 6.53 | Gateway fraud rules | a limit on count or amount |
  | 6.35 | Gateway fraud rules | billing country barred |
  | 6.36 | Gateway fraud rules | citizenship barred |
  | 6.39 | Gateway fraud rules | BIN on a block list |
  | 6.40 | Gateway fraud rules | UPI address on a block list |
  | 6.41 | Gateway fraud rules | identity on a block list |
  | 6.44, 6.51 | Gateway fraud rules | content of the email |
  | 6.50 | Gateway fraud rules | too many cards for one customer |
  | 6.52 | Gateway fraud rules | IP on a block list |
  | 7.00 | Outside fraud service | refused |
  | 7.01 | Outside fraud service | could not be reached |
  | 8.00 | Merchant | rejected by the merchant |
x-evidence:
  level: unconfirmed
  source: >-
    bbpay's reference shows only 4.01. The list is another gateway's on the same platform, and a second source
    repeats about half of it.
anyOf:
  - type: string
    enum: ['1.00', '1.01', '1.02', '1.03', '1.04', '1.05', '1.06', '1.07', '1.08', '1.09', '1.10', '1.11',
      '2.00', '3.00', '3.01', '3.02', '3.03', '3.04', '3.05', '3.06', '3.07', '3.08', '3.09', '3.10', '3.11',
      '3.12', '3.13', '3.14', '3.15', '3.16', '3.17', '3.18', '3.19', '3.20', '3.21', '3.22', '3.23', '3.24',
      '3.25', '3.26', '3.27', '3.28', '3.29', '3.30', '3.31', '4.00', '4.01', '4.02', '4.03', '4.04', '4.05',
      '4.06', '4.07', '4.08', '4.09', '4.10', '4.11', '4.12', '4.13', '4.14', '4.15', '5.00', '5.01', '5.02',
      '6.00', '6.01', '6.02', '6.03', '6.04', '6.05', '6.06', '6.07', '6.08', '6.09', '6.10', '6.11', '6.12',
      '6.13', '6.14', '6.15', '6.21', '6.22', '6.23', '6.24', '6.25', '6.26', '6.27', '6.28', '6.29', '6.30',
      '6.31', '6.32', '6.33', '6.34', '6.35', '6.36', '6.37', '6.38', '6.39', '6.40', '6.41', '6.42', '6.43',
      '6.44', '6.45', '6.46', '6.47', '6.48', '6.49', '6.50', '6.51', '6.52', '6.53', '7.00', '7.01', '8.00']
  - type: string
    pattern: ^\d\.\d{2}$
