import { createClient, OutcomeUnknownError, type Payment } from '@paycontracts/apis/bbpay';
import { createPaymentMutation, setClient } from '@paycontracts/apis/bbpay/query';
import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import * as z from 'zod';
import { type Order, PRODUCT, zShopper } from './order.js';

// The back end holds the key, and offers no list in which to look for a lost payment.
setClient(createClient({ baseUrl: '/bbpay', externalAuth: true, lookup: false }));

function Field({ name, label, errors }: { name: string; label: string; errors?: string[] | undefined }): ReactNode {
  return (
    <p>
      <label htmlFor={name}>{label}</label>
      <input id={name} name={name} aria-invalid={!!errors} aria-describedby={`${name}-error`} />
      <small id={`${name}-error`}>{errors?.[0]}</small>
    </p>
  );
}

function Checkout(): ReactNode {
  const [errors, setErrors] = useState<{ firstName?: string[]; email?: string[] }>({});
  // A retry is safe: a payment that may have arrived is not sent again.
  const {
    mutate,
    data: payment,
    error,
    isPending,
  } = useMutation({ ...createPaymentMutation(), retry: 2, retryDelay: 200 });
  if (payment) return <OrderStatus payment={payment} />;
  if (error instanceof OutcomeUnknownError)
    return <p role="alert">We could not confirm your order. Please contact us.</p>;

  const submit = (form: HTMLFormElement): void => {
    const { data: customer, error: invalid } = zShopper.safeParse(Object.fromEntries(new FormData(form)));
    setErrors(invalid ? z.flattenError(invalid).fieldErrors : {});
    if (!customer) return;
    mutate({
      body: { paymentType: 'DEPOSIT', currency: PRODUCT.currency, referenceId: crypto.randomUUID(), customer },
    });
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
    >
      <Field name="firstName" label="First name" errors={errors.firstName} />
      <Field name="email" label="Email" errors={errors.email} />
      <button type="submit" disabled={isPending}>
        Order
      </button>
      {error && <p role="alert">The order was not placed. Please try again.</p>}
    </form>
  );
}

function OrderStatus({ payment }: { payment: Payment }): ReactNode {
  const { data: order } = useQuery({
    queryKey: ['order', payment.referenceId],
    queryFn: async (): Promise<Order> => (await fetch(`/orders/${payment.referenceId}`)).json(),
    refetchInterval: ({ state }) => state.data?.status === 'awaiting payment' && 500,
  });
  const pay = useMutation({ mutationFn: () => fetch(`/sandbox/checkout/${payment.id}`, { method: 'POST' }) });
  if (!order) return null;
  return (
    <>
      <p role="status">
        Your order is <strong>{order.status}</strong>.
      </p>
      {order.status === 'awaiting payment' && (
        <button type="button" disabled={!pay.isIdle} onClick={() => pay.mutate()}>
          Pay at the sandbox's checkout
        </button>
      )}
    </>
  );
}

createRoot(document.querySelector('main') as HTMLElement).render(
  <QueryClientProvider client={new QueryClient()}>
    <h1>{PRODUCT.name}</h1>
    <p className="price">
      {PRODUCT.amount} {PRODUCT.currency}
    </p>
    <Checkout />
  </QueryClientProvider>,
);
