/** What the page and the back end share. */
import { zCustomer } from '@paycontracts/apis/bbpay/zod';
import * as z from 'zod';

export const PRODUCT = { name: 'Stoneware teapot', amount: 19.99, currency: 'EUR' } as const;

/** Two of the provider's fields, with the shop's own rules on top. */
export const zShopper = z.object({
  firstName: zCustomer.shape.firstName.unwrap().min(1, 'Enter your first name'),
  email: zCustomer.shape.email.unwrap().check(z.email()),
});

export interface Order {
  id: string;
  status: 'awaiting payment' | 'paid' | 'failed';
}
