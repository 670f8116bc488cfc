type: string
description: |-
  A result code that Paylony documents.

  | Code | Meaning |
  | --- | --- |
  | 00 | Success |
  | 01 | No such account |
  | 02 | No such receiving account |
  | 03 | The transaction could not be processed |
  | 04 | No such reference |
  | 05 | No such transaction |
  | 06 | No webhook URL is set |
  | 07 | The request is incomplete |
  | 09 | The transaction exists already |
  | 10 | The wallet holds too little |
  | 11 | The service is down |
  | 12 | Not found |
  | 13 | Transfers are not enabled for the business |
  | 14 | Collections are not enabled for the business |
  | 15 | The default PIN cannot be used to transact |
  | 16 | Wrong transaction PIN |
  | 17 | Works only in the live environment |
  | 18 | Access is not authorized |
  | 19 | The merchant credential is not valid |
  | 20 | The business is blocked |
  | 21 | The business is not active |
  | 22 | The signature is not valid |
  | 23 | The business has no wallet |
  | 24 | The amount is not valid |
  | 25 | The amount is over the limit for one transfer |
  | 96 | Refunded |
  | 98 | The outcome is unknown |
  | 99 | Possibly a duplicate |
  | 100 | An error with no stated cause |
enum: ['00', '01', '02', '03', '04', '05', '06', '07', '09', '10', '11', '12', '13', '14', '15', '16', '17',
  '18', '19', '20', '21', '22', '23', '24', '25', '96', '98', '99', '100']
x-evidence:
  level: documented
  source: Paylony's API guide.
