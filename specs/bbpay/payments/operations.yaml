get:
  operationId: listPaymentOperations
  tags: [Payments]
  summary: List a payment's operations
  description: Lists the steps taken to process one payment, newest first, in a single reply.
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
      from: listPayments
      pointer: /id
  parameters:
    - $ref: ./parameters/PaymentId.yaml
  responses:
    '200':
      description: The steps.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentOperationListResponse.yaml
          examples:
            deposit:
              summary: A deposit that was created and then paid
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  - id: 1002
                    operation: DEPOSIT
                    started: '2030-12-25T10:11:13.100+00:00'
                    completed: '2030-12-25T10:11:13.400+00:00'
                    paymentState: COMPLETED
                  - id: 1001
                    operation: CREATE_PAYMENT
                    started: '2030-12-25T10:11:12.100+00:00'
                    completed: '2030-12-25T10:11:12.400+00:00'
                    paymentState: CHECKOUT
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
