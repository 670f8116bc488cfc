/** What the page and the back end share. */
import { zCustomer } from '@paycontracts/apis/bbpay/zod';
import * as z from 'zod';

export const PRODUCT = { name: 'Stoneware teapot', amount: 19.99, currency: 'EUR' } as const;

/** The provider's own rules for these fields, and the shop's wish to have both. */
export const zShopper = z.object({
  firstName: zCustomer.shape.firstName.unwrap().min(1, 'Enter your first name'),
  email: zCustomer.shape.email.unwrap(),
});

export interface Order {
  id: string;
  status: 'awaiting payment' | 'paid' | 'failed';
}
