type: string
description: 'The direction of a payment: from the customer, to the customer, or the return of a deposit.'
enum: [DEPOSIT, WITHDRAWAL, REFUND]
