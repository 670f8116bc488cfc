import {
  type QueryKey,
  type UnusedSkipTokenInfiniteOptions,
  infiniteQueryOptions as withTaggedKey,
} from '@tanstack/react-query';
import type { PlainPage } from './types.js';

type Paging = 'initialPageParam' | 'getNextPageParam';

/** hey-api leaves it to the user to find the following page. Here the spec has said how. */
export function infiniteQueryOptions<Page extends PlainPage, Failure, Data, Key extends QueryKey, PageParam>(
  options: Omit<UnusedSkipTokenInfiniteOptions<Page, Failure, Data, Key, PageParam>, Paging>,
) {
  return withTaggedKey<Page, Failure, Data, Key, PageParam>({
    ...options,
    initialPageParam: {} as PageParam,
    getNextPageParam: ({ nextQuery }) => nextQuery && ({ query: nextQuery } as PageParam),
  });
}
