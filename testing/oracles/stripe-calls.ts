const address = { line1: '1 Test Street #2', city: 'Zürich', postal_code: '8000', country: 'CH' };
const monthly = { currency: 'eur', product: 'prod_1', unit_amount: 900, recurring: { interval: 'month' } };

/** stripe-node's method, the document's operation, the ids in the path, and the fields. */
export const CALLS = [
  ['balance.retrieve', 'GetBalance', []],
  ['customers.create', 'PostCustomers', [], { email: 'a+b@example.com', name: 'Test & Co = 100%', address }],
  ['customers.create', 'PostCustomers', [], { description: 'two\nlines 日本語 🙂', preferred_locales: ['de', 'fr'] }],
  ['customers.create', 'PostCustomers', [], { metadata: { order_id: '6735', 'with space': 'x', 0: 'zero' } }],
  [
    'customers.create',
    'PostCustomers',
    [],
    {
      tax_id_data: [
        { type: 'eu_vat', value: 'DE000' },
        { type: 'ch_vat', value: 'CHE-000' },
      ],
    },
  ],
  ['customers.update', 'PostCustomersCustomer', ['cus_1'], { description: '', metadata: { gone: '' }, shipping: '' }],
  ['customers.update', 'PostCustomersCustomer', ['cus_1'], { balance: -500, metadata: '' }],
  ['customers.retrieve', 'GetCustomersCustomer', ['cus_1'], { expand: ['default_source', 'tax_ids'] }],
  ['customers.retrieve', 'GetCustomersCustomer', ['odd id?é']],
  ['customers.del', 'DeleteCustomersCustomer', ['cus_1']],
  [
    'customers.list',
    'GetCustomers',
    [],
    { limit: 3, created: { gte: 1700000000, lt: 1800000000 }, email: 'a+b@example.com' },
  ],
  ['customers.list', 'GetCustomers', [], { created: 1700000000, expand: ['data.default_source'] }],
  ['customers.search', 'GetCustomersSearch', [], { query: `name:"Test" AND metadata['k']:'v&w'`, limit: 5 }],
  ['customers.retrieveTaxId', 'GetCustomersCustomerTaxIdsId', ['cus_1', 'txi_1']],
  [
    'paymentIntents.create',
    'PostPaymentIntents',
    [],
    { amount: 1099, currency: 'usd', confirm: false, automatic_payment_methods: { enabled: true } },
  ],
  [
    'paymentIntents.create',
    'PostPaymentIntents',
    [],
    {
      amount: 99999999,
      currency: 'mxn',
      payment_method_types: ['card', 'oxxo'],
      shipping: { name: 'Test', address },
      payment_method_options: {
        card: { installments: { enabled: true, plan: { count: 3, interval: 'month', type: 'fixed_count' } } },
      },
    },
  ],
  [
    'paymentIntents.confirm',
    'PostPaymentIntentsIntentConfirm',
    ['pi_1'],
    { off_session: true, return_url: 'https://shop.example/done?a=1&b=2#top' },
  ],
  [
    'paymentIntents.confirm',
    'PostPaymentIntentsIntentConfirm',
    ['pi_1'],
    { off_session: 'recurring', receipt_email: '' },
  ],
  ['paymentIntents.capture', 'PostPaymentIntentsIntentCapture', ['pi_1'], { amount_to_capture: 750 }],
  ['paymentIntents.cancel', 'PostPaymentIntentsIntentCancel', ['pi_1']],
  [
    'refunds.create',
    'PostRefunds',
    [],
    { payment_intent: 'pi_1', amount: 1, reason: 'duplicate', metadata: { ticket: '007' } },
  ],
  ['payouts.create', 'PostPayouts', [], { amount: 5000, currency: 'gbp', method: 'instant' }],
  ['transfers.createReversal', 'PostTransfersIdReversals', ['tr_1'], { amount: 100, refund_application_fee: false }],
  [
    'checkout.sessions.create',
    'PostCheckoutSessions',
    [],
    {
      mode: 'subscription',
      success_url: 'https://shop.example/ok?id={CHECKOUT_SESSION_ID}',
      line_items: [
        { price: 'price_1', quantity: 2, adjustable_quantity: { enabled: true, minimum: 0 } },
        { price_data: monthly, quantity: 1, tax_rates: ['txr_1', 'txr_2'] },
      ],
      shipping_address_collection: { allowed_countries: ['CH', 'NO'] },
    },
  ],
  ['checkout.sessions.listLineItems', 'GetCheckoutSessionsSessionLineItems', ['cs_1'], { starting_after: 'li_1' }],
  [
    'subscriptions.create',
    'PostSubscriptions',
    [],
    {
      customer: 'cus_1',
      items: Array.from({ length: 25 }, (_, at) => ({ price: `price_${at}` })),
      trial_end: 'now',
      application_fee_percent: 12.5,
    },
  ],
  [
    'subscriptions.update',
    'PostSubscriptionsSubscriptionExposedId',
    ['sub_1'],
    { items: [{ id: 'si_1', deleted: true }, { price: 'price_2' }], trial_end: 1900000000, default_tax_rates: '' },
  ],
  [
    'subscriptions.cancel',
    'DeleteSubscriptionsSubscriptionExposedId',
    ['sub_1'],
    { invoice_now: true, cancellation_details: { feedback: 'unused' } },
  ],
  [
    'subscriptions.list',
    'GetSubscriptions',
    [],
    { status: 'all', current_period_end: { lte: 1900000000 }, automatic_tax: { enabled: false } },
  ],
  [
    'subscriptionSchedules.create',
    'PostSubscriptionSchedules',
    [],
    {
      customer: 'cus_1',
      start_date: 'now',
      phases: [
        { items: [{ price_data: monthly }], end_date: 1900000000 },
        { items: [{ price: 'price_2', quantity: 0 }] },
      ],
    },
  ],
  [
    'prices.create',
    'PostPrices',
    [],
    {
      currency: 'usd',
      product_data: { name: 'Seats' },
      billing_scheme: 'tiered',
      tiers_mode: 'graduated',
      tiers: [
        { up_to: 10, unit_amount_decimal: '0.000000000001' },
        { up_to: 'inf', flat_amount: 0 },
      ],
      currency_options: { eur: { unit_amount: 90 } },
    },
  ],
  ['prices.list', 'GetPrices', [], { active: true, lookup_keys: ['a,b', 'c'], recurring: { interval: 'year' } }],
  [
    'products.create',
    'PostProducts',
    [],
    {
      name: '123',
      images: ['https://shop.example/a.png'],
      package_dimensions: { height: 1.25, length: 2, weight: 0.1, width: 3 },
    },
  ],
  [
    'invoices.create',
    'PostInvoices',
    [],
    { customer: 'cus_1', custom_fields: [{ name: 'PO', value: 'true' }], days_until_due: 30 },
  ],
  [
    'creditNotes.preview',
    'GetCreditNotesPreview',
    [],
    { invoice: 'in_1', lines: [{ type: 'custom_line_item', unit_amount: 100, quantity: 1, tax_rates: ['txr_1'] }] },
  ],
  ['taxRates.create', 'PostTaxRates', [], { display_name: 'VAT', inclusive: false, percentage: 8.1 }],
  [
    'accounts.create',
    'PostAccounts',
    [],
    {
      type: 'custom',
      capabilities: { card_payments: { requested: true } },
      individual: { dob: { day: 1, month: 2, year: 1901 } },
      settings: { payouts: { schedule: { delay_days: 'minimum' } } },
    },
  ],
  ['events.list', 'GetEvents', [], { types: ['charge.failed', 'charge.succeeded'], delivery_success: false }],
  ['disputes.update', 'PostDisputesDispute', ['dp_1'], { evidence: { uncategorized_text: 'a[b]=c&d' }, submit: false }],
  ['webhookEndpoints.create', 'PostWebhookEndpoints', [], { url: 'https://shop.example/hook', enabled_events: ['*'] }],
];
