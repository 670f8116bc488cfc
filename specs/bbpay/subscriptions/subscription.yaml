get:
  operationId: getSubscription
  tags: [Subscriptions]
  summary: Get a subscription
  description: >-
    Reads a subscription and its charges so far. No source says where its id comes from; the sandbox and the
    checks assume that it is the id of the payment that started it.
  x-evidence:
    level: corroborated
    source: >-
      bbpay's API reference describes it without a path. Three other gateways on the same platform agree on
      the path.
  security:
    - BearerAuth: []
  x-input-sources:
    - in: path
      name: id
      from: createPayment
      pointer: /id
      example: subscription
  parameters:
    - $ref: ./parameters/SubscriptionId.yaml
  responses:
    '200':
      description: The subscription.
      content:
        application/json:
          schema:
            $ref: ./schemas/SubscriptionResponse.yaml
          examples:
            active:
              summary: After one charge
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  id: 5b0c1f7e2a9d4c68b3e7f10a6d2c8e94
                  customerReferenceId: customer-1
                  amount: 11.12
                  currency: EUR
                  createTime: '2030-10-25T10:11:12'
                  startTime: '2030-11-25T10:11:12'
                  frequency: 1
                  frequencyUnit: MONTH
                  requestedNumberOfCycles: 12
                  state: ACTIVE
                  cycles:
                    - sequence: 1
                      type: REGULAR
                      startTime: '2030-11-25T10:11:12'
                      paymentId: 91d27876e87f4b22b3ecd53924bf973d
                      paymentState: COMPLETED
                      amount: 11.12
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
patch:
  operationId: updateSubscription
  tags: [Subscriptions]
  summary: Update a subscription
  description: Cancels a subscription, which is the only change that bbpay offers.
  x-evidence:
    level: corroborated
    source: >-
      bbpay's API reference describes it without a path. Three other gateways on the same platform agree on
      the path.
  security:
    - BearerAuth: []
  x-safe-retry:
    strategy: never
    advice: 'Call getSubscription: the state is CANCELLED if the change took effect.'
  x-input-sources:
    - in: path
      name: id
      from: createPayment
      pointer: /id
      example: subscription
  parameters:
    - $ref: ./parameters/SubscriptionId.yaml
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/UpdateSubscriptionRequest.yaml
        examples:
          cancel:
            summary: Stop billing
            value:
              state: CANCELLED
  responses:
    '200':
      description: The subscription after the change.
      content:
        application/json:
          schema:
            $ref: ./schemas/SubscriptionResponse.yaml
          examples:
            cancelled:
              summary: No more charges follow
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  id: 5b0c1f7e2a9d4c68b3e7f10a6d2c8e94
                  customerReferenceId: customer-1
                  amount: 11.12
                  currency: EUR
                  createTime: '2030-10-25T10:11:12'
                  startTime: '2030-11-25T10:11:12'
                  frequency: 1
                  frequencyUnit: MONTH
                  requestedNumberOfCycles: 12
                  state: CANCELLED
                  cycles:
                    - sequence: 1
                      type: REGULAR
                      startTime: '2030-11-25T10:11:12'
                      paymentId: 91d27876e87f4b22b3ecd53924bf973d
                      paymentState: COMPLETED
                      amount: 11.12
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
